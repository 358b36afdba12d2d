import type { GetPage } from "../get-page.js";
import type { Settings } from "../settings/settings.js";
import { within } from "./deadline.js";

const FIRST_BACKOFF_MS = 300;
const MAX_BACKOFF_MS = 10_000;
const MAX_RETRY_AFTER_MS = 60_000;

export function withRetries(attempt: GetPage, { maxRetries, retryRateLimit }: Settings): GetPage {
  return async (query, signal) => {
    for (let retries = 0; ; retries++) {
      const result = await attempt(query, signal);
      const { error, response } = result;
      if (!error) return result;
      error.status = response?.status;
      error.retryAfterMs = readRetryAfter(response?.headers.get("Retry-After") ?? "");
      const { retryable, kind, retryAfterMs = 0 } = error;
      // Tulip marks every 429 as not retryable, so opting in has to outrank the body.
      const wanted = retryable || (retryRateLimit && kind === "rateLimited");
      if (!wanted || retries === maxRetries || retryAfterMs > MAX_RETRY_AFTER_MS) return result;

      const backoff = Math.min(FIRST_BACKOFF_MS * 2 ** retries, MAX_BACKOFF_MS);
      await within(Math.max(retryAfterMs, (backoff * (1 + Math.random())) / 2), signal);
    }
  };
}

/** The header is either seconds or a date. Date.parse alone would find a date even in "-5". */
function readRetryAfter(header: string): number | undefined {
  const ms = header.includes(":")
    ? Math.max(0, Date.parse(header) - Date.now())
    : Number(header || NaN) * 1000;
  return ms >= 0 ? ms : undefined;
}
