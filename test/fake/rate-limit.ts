import { RATE_LIMITED, type Reply } from "./replies.js";

/** Gives a 429, with no `Retry-After`, once this many requests were let through within a second. */
export function rateLimit(perSecond: number): () => Reply | undefined {
  let times: number[] = [];
  return () => {
    times = times.filter((time) => time > Date.now() - 1000);
    if (times.length === perSecond) return RATE_LIMITED;
    times.push(Date.now());
    return undefined;
  };
}
