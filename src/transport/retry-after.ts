/** The one form of HTTP date that names no zone, as in `Sun Nov  6 08:49:37 1994`. It is UTC. */
const ASCTIME = /:\d\d \d{4}$/;

/** Gives the wait in milliseconds. The header holds either seconds or a date. */
export function readRetryAfter(response: Response | undefined): number | undefined {
  const header = response?.headers.get("Retry-After");
  if (!header) return undefined;
  // Date.parse alone would find a date even in "-5".
  const ms = header.includes(":") ? msUntil(header) : Number(header) * 1000;
  return ms >= 0 ? ms : undefined;
}

function msUntil(date: string): number {
  const time = Date.parse(ASCTIME.test(date) ? `${date} GMT` : date);
  return Math.max(0, time - Date.now());
}
