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
    let failuresInARow = 0;
    const rateLimit = { retries: 0, waitedMs: 0 };
    for (;;) {
      const result = await attempt(query, signal);
      const { error } = result;
      if (!error) return result;

      if (isRateLimit(error) && rateLimitWaitMs !== undefined) {
        const ms = waitMs(error, rateLimit.retries);
        const fits = rateLimit.waitedMs + ms <= rateLimitWaitMs;
        if (!fits) return result;
        await sleep(ms, signal);
        rateLimit.retries += 1;
        rateLimit.waitedMs += ms;
        // The call still ends, since every 429 uses up some of the time.
        failuresInARow = 0;
      } else {
        if (failuresInARow === maxRetries || !mayRetry(error)) return result;
        await sleep(waitMs(error, failuresInARow), signal);
        failuresInARow += 1;
      }
    }
  };
}

/** A 429 whose body did not arrive has another kind. */
function isRateLimit({ kind, status }: TulipError): boolean {
  return kind === "rateLimited" || status === 429;
}

function mayRetry({ retryable = false, retryAfterMs = 0 }: TulipError): boolean {
  return retryable && retryAfterMs <= MAX_RETRY_AFTER_MS;
}

function waitMs(error: TulipError, retries: number): number {
  const backoff = backoffMs(retries);
  if (error.retryAfterMs !== undefined) return Math.max(error.retryAfterMs, backoff);
  return isRateLimit(error) ? RATE_WINDOW_MS + backoff : backoff;
}

/** Between half and all of a doubling ceiling, so that clients that failed together spread out. */
function backoffMs(retries: number): number {
  const ceiling = Math.min(FIRST_BACKOFF_MS * 2 ** retries, MAX_BACKOFF_MS);
  return (ceiling * (1 + Math.random())) / 2;
}
