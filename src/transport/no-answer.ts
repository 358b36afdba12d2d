// The errors of an attempt that brought no complete answer.
import { type TulipError, tulipError } from "../errors.js";
import type { Redact } from "./redact.js";
import { readRetryAfter } from "./retry-after.js";

/** A chain of causes can be a circle. */
const MAX_CAUSES = 8;

/** OpenSSL's codes for a certificate whose issuer is unknown. */
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

/** An attempt, as far as it got. */
export interface Attempt {
  baseUrl: string;
  redact: Redact;
  /** Aborts when the attempt is over, however it went, and so takes its listeners off. */
  ended: AbortSignal;
  /** Only held, since Node lets an abort reach a Request only while something keeps it alive. */
  request?: Request;
  /** There is one once the headers have come. */
  response?: Response;
}

export function networkError(caught: unknown, attempt: Attempt): TulipError {
  const { baseUrl, redact } = attempt;
  const cause = redact(innermostCause(caught)) || "no cause was given";
  const advice = UNTRUSTED.test(cause)
    ? "To trust its issuer, set NODE_EXTRA_CA_CERTS."
    : "Check baseUrl and the network.";
  const fields = { ...headOf(attempt), retryable: true, cause: redact(caught) };
  const what = `No complete answer from ${baseUrl} (${cause})${howItBegan(attempt)}`;
  return tulipError("network", `${what}. ${advice}`, fields);
}

export function timeoutError(timeoutMs: number, attempt: Attempt): TulipError {
  const what = `No complete answer from ${attempt.baseUrl} within ${timeoutMs} ms`;
  const fields = { ...headOf(attempt), retryable: true };
  const advice = "Raise timeoutMs, or check the network.";
  return tulipError("timeout", `${what}${howItBegan(attempt)}. ${advice}`, fields);
}

export function tooLargeError(attempt: Attempt): TulipError {
  const message = "The answer is larger than 32 MiB. Lower limit, or check baseUrl.";
  return tulipError("unexpectedResponse", message, headOf(attempt));
}

function howItBegan({ response }: Attempt): string {
  return response ? `. It began as HTTP ${response.status}` : "";
}

function headOf({ response }: Attempt): Pick<TulipError, "status" | "retryAfterMs"> {
  return { status: response?.status, retryAfterMs: readRetryAfter(response) };
}

/** Node's fetch says only "fetch failed", and keeps the reason further in. */
function innermostCause(caught: unknown, depth = 0): string {
  if (typeof caught === "string") return caught;
  if (typeof caught !== "object" || caught === null || depth === MAX_CAUSES) return "";
  const { cause, errors, code, message } = caught as Record<string, unknown>;
  // A host with several addresses fails with an AggregateError.
  const inner: unknown = Array.isArray(errors) ? errors[0] : cause;
  return innermostCause(inner, depth + 1) || describe(code, message);
}

function describe(code: unknown, message: unknown): string {
  const text = typeof message === "string" ? message.trim() : "";
  if (typeof code !== "string" || text.includes(code)) return text;
  return text ? `${code}: ${text}` : code;
}
