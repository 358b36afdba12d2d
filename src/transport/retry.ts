import type { TulipError } from "../errors.js";
import type { GetPage } from "../get-page.js";
import type { Settings } from "../settings/settings.js";
import { sleep } from "./sleep.js";

const FIRST_BACKOFF_MS = 300;
const MAX_BACKOFF_MS = 10_000;
/** Quotas are commonly counted by the second, and a retry within the same one is wasted. */
const RATE_WINDOW_MS = 1000;
/** The caller decides whether to wait for longer than this. */
const MAX_RETRY_AFTER_MS = 60_000;

export function withRetries(attempt: GetPage, { maxRetries, retryRateLimit }: Settings): GetPage {
  return async (query, signal) => {
    for (let retries = 0; ; retries++) {
      const result = await attempt(query, signal);
      const { error } = result;
      if (!error || retries === maxRetries || !mayRetry(error, retryRateLimit)) return result;
      await sleep(waitMs(error, retries), signal);
    }
  };
}

export function mayRetry(
  error: Pick<TulipError, "kind" | "retryable" | "retryAfterMs">,
  retryRateLimit: boolean,
): boolean {
  const { kind, retryable = false, retryAfterMs = 0 } = error;
  if (retryAfterMs > MAX_RETRY_AFTER_MS) return false;
  // Tulip marks every 429 as not retryable, so opting in has to outrank the body.
  return retryable || (retryRateLimit && kind === "rateLimited");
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
