import type { UserGroupPage } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";
import type { ListResult } from "../get-page.js";
import type { Redact } from "./redact.js";
import { readRetryAfter } from "./retry-after.js";
import { explain, kindOf, TEMPORARY_STATUSES } from "./status.js";

/** Turns a whole answer into a page or an error. Nothing from the server is trusted before this. */
export function readAnswer(response: Response, body: unknown, redact: Redact): ListResult {
  if (response.status === 200 && isPage(body)) {
    // These entries can end up in an `incomplete` error.
    if (body.errors) body.errors = body.errors.map(redact);
    return { data: body, response };
  }
  return { error: toError(response, isObject(body) ? body : {}, redact), response };
}

function toError(response: Response, body: Record<string, unknown>, redact: Redact): TulipError {
  const { status } = response;
  const { errorCode, message, retryable, details } = redact(body);
  const fields = {
    kind: kindOf(status),
    errorCode: typeof errorCode === "string" ? errorCode : undefined,
    details: isObject(details) ? details : {},
    status,
    retryable: typeof retryable === "boolean" ? retryable : TEMPORARY_STATUSES.includes(status),
    retryAfterMs: readRetryAfter(response),
  };

  const { retryAfterMs = 0 } = fields;
  const aboutLimit = fields.kind === "rateLimited" ? fields.details.details : undefined;
  const sentences = [
    `HTTP ${status}.`,
    explain(response, fields.retryable, redact),
    retryAfterMs > 0 && `The server asks for a wait of ${Math.ceil(retryAfterMs / 1000)} s.`,
    [errorCode, message].filter((part) => typeof part === "string").join(": "),
    typeof aboutLimit === "string" && aboutLimit !== "" && `(${aboutLimit})`,
  ];
  return tulipError(fields.kind, sentences.filter(Boolean).join(" "), fields);
}

/** Checks what paging relies on, and lets the rest pass: Tulip may add to it at any release. */
export function isPage(body: unknown): body is UserGroupPage {
  const { items, errors, count, nextPage } = isObject(body) ? body : {};
  return (
    isListOfObjects(items) &&
    items.every(({ id }) => typeof id === "string") &&
    isListOfObjects(errors ?? []) &&
    typeof (count ?? 0) === "number" &&
    typeof (nextPage ?? "") === "string"
  );
}

function isListOfObjects(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.every(isObject);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
