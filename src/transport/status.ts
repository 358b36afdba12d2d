// What an answer that is not a page means, by its status, and what to do about it.
import type { TulipError } from "../errors.js";
import type { Kinds } from "../failure.js";
import type { Redact } from "./redact.js";

/** Worth another attempt, where the body does not say. */
export const TEMPORARY_STATUSES = [408, 502, 503, 504];

const KINDS: Kinds & Partial<Record<number, TulipError["kind"]>> = {
  400: "badRequest",
  401: "unauthorized",
  403: "forbidden",
  429: "rateLimited",
};

/** Tulip documents 400, 401, 429 and 500. The rest is what HTTP itself says. */
const MEANINGS: Partial<Record<number, string>> = {
  // A browser hides a redirect's status and address.
  0: "The server redirected the request. Check baseUrl.",
  304: "Not modified. Remove any conditional header.",
  400: "The server refused the request. Check the query and the headers.",
  401: "The credentials were not accepted. Check the API key and secret. Remove any quotes around them.",
  403: "Access was refused. Check that the token has the users:read scope. Also look for an IP allowlist or a firewall.",
  404: "Not found. Check baseUrl.",
  405: "The method is not allowed. Check baseUrl.",
  406: "Not acceptable. Check the Accept header.",
  407: "Proxy authentication required. Give the proxy its credentials.",
  410: "The endpoint is no longer at this address. Check baseUrl.",
  413: "The request is too large. Shorten the query or the headers.",
  414: "The URL is too long. Shorten filter or search, or use getByIds.",
  429: "Too many requests. To wait for the limit to lift, set or raise rateLimitWaitMs.",
  431: "The headers are too large. Shorten them, or the query.",
  511: "The network requires a login.",
};

/** The caller can fix none of these, so the advice depends on whether a retry may help. */
const FAULTS: Partial<Record<number, string>> = {
  408: "The request timed out before it reached the server.",
  502: "A gateway got a bad answer.",
  504: "A gateway timed out.",
};

export function kindOf(status: number): TulipError["kind"] {
  return KINDS[status] ?? (isServerError(status) ? "server" : "unexpectedResponse");
}

export function explain(response: Response, retryable: boolean, redact: Redact): string {
  const { status, statusText, headers } = response;
  const location = redact(headers.get("Location"));
  if (status >= 300 && status < 400 && location) return `Redirected to ${location}. Check baseUrl.`;
  const meaning = MEANINGS[status];
  if (meaning) return meaning;
  if (status === 408 || isServerError(status)) {
    const advice = retryable ? "Try again later." : "If this persists, contact Tulip's support.";
    return `${FAULTS[status] ?? "The server failed."} ${advice}`;
  }
  if (status < 300) return "The answer is not a page of user groups. Check baseUrl.";
  return `${redact(statusText) || "Refused"}. Check baseUrl, and any proxy in the way.`;
}

function isServerError(status: number): boolean {
  return status >= 500 && status < 600;
}
