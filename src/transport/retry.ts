import type { TulipError } from "../errors.js";
import type { GetPage } from "../get-page.js";
import type { Settings } from "../settings/settings.js";
import { sleep } from "./sleep.js";

const FIRST_BACKOFF_MS = 300;
const MAX_BACKOFF_MS = 10_000;
/** Quotas are commonly counted by the second, and a retry within the same one is wasted. */
const RATE_WINDOW_MS = 1000;
/** A longer wait is left to the caller, unless `rateLimitWaitMs` covers it. */
const MAX_RETRY_AFTER_MS = 60_000;

/** A quota and an outage need different patience, so each has its own allowance and backoff. */
export function withRetries(attempt: GetPage, settings: Settings): GetPage {
  const { maxRetries, rateLimitWaitMs } = settings;
  return async (query, signal) => {
    let retries = 0;
    const rateLimit = { retries: 0, waitedMs: 0 };
    for (;;) {
      const result = await attempt(query, signal);
      const { error } = result;
      if (!error) return result;

      if (error.kind === "rateLimited" && rateLimitWaitMs !== undefined) {
        const ms = waitMs(error, rateLimit.retries);
        const fits = rateLimit.waitedMs + ms <= rateLimitWaitMs;
        if (!fits) return result;
        await sleep(ms, signal);
        rateLimit.retries += 1;
        rateLimit.waitedMs += ms;
      } else {
        if (retries === maxRetries || !mayRetry(error)) return result;
        await sleep(waitMs(error, retries), signal);
        retries += 1;
      }
    }
  };
}

function mayRetry({ retryable = false, retryAfterMs = 0 }: TulipError): boolean {
  return retryable && retryAfterMs <= MAX_RETRY_AFTER_MS;
}

function waitMs({ kind, retryAfterMs }: TulipError, retries: number): number {
  const backoff = backoffMs(retries);
  if (retryAfterMs !== undefined) return Math.max(retryAfterMs, backoff);
  return kind === "rateLimited" ? RATE_WINDOW_MS + backoff : backoff;
}

/** Between half and all of a doubling ceiling, so that clients that failed together spread out. */
function backoffMs(retries: number): number {
  const ceiling = Math.min(FIRST_BACKOFF_MS * 2 ** retries, MAX_BACKOFF_MS);
  return (ceiling * (1 + Math.random())) / 2;
}
