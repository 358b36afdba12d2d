import type { UserGroupPage } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";
import type { ListResult } from "../get-page.js";
import type { Redact } from "./redact.js";

/** Turns a whole answer into a page or an error. Nothing from the server is trusted before this. */
export function readAnswer(response: Response, body: unknown, redact: Redact): ListResult {
  const { status, headers } = response;
  if (status === 200 && isPage(body)) {
    // These entries can end up in an `incomplete` error.
    body.errors &&= body.errors.map(redact);
    return { data: body, response };
  }

  const { errorCode, message, retryable, details } = isObject(body) ? redact(body) : {};
  const [kind, advice] = classify(status, redact(headers.get("Location")));
  const said = [errorCode, message].filter((part) => typeof part === "string").join(": ");
  const error = tulipError(kind, `HTTP ${status}. ${advice} ${said}`.trim(), {
    errorCode: typeof errorCode === "string" ? errorCode : undefined,
    details: isObject(details) ? details : {},
    retryable: typeof retryable === "boolean" ? retryable : [502, 503, 504].includes(status),
  });
  return { error, response };
}

function classify(status: number, location: string | null): [TulipError["kind"], string] {
  if (status === 400) return ["badRequest", "Check the request."];
  if (status === 401) return ["unauthorized", "Check the API key and secret."];
  if (status === 403) return ["forbidden", "Check the token's users:read scope."];
  if (status === 429) return ["rateLimited", "Slow down, or set retryRateLimit."];
  if (status >= 500 && status < 600) return ["server", "Try again later."];
  const what = location ? `Redirected to ${location}` : "Not a page of user groups";
  return ["unexpectedResponse", `${what}. Check baseUrl.`];
}

/** Checks what paging relies on, and lets the rest pass: Tulip may add to it at any release. */
function isPage(body: unknown): body is UserGroupPage {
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
