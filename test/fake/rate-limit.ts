import { RATE_LIMITED, type Reply } from "./replies.js";

/** Gives a 429, with no `Retry-After`, once this many requests were let through within `windowMs`. */
export function rateLimit(
  requests: number,
  { windowMs = 1000, now = (): number => Date.now() } = {},
): () => Reply | undefined {
  let times: number[] = [];
  return () => {
    times = times.filter((time) => time > now() - windowMs);
    if (times.length === requests) return RATE_LIMITED;
    times.push(now());
    return undefined;
  };
}
