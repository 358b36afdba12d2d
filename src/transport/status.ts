// What an answer that is not a page means, by its status, and what to do about it.
import type { TulipError } from "../errors.js";

/** Worth another attempt, where the body does not say. */
export const PASSING_STATUSES = [408, 502, 503, 504];

const KINDS: Partial<Record<number, TulipError["kind"]>> = {
  400: "badRequest",
  401: "unauthorized",
  403: "forbidden",
  429: "rateLimited",
};

/** Tulip documents 400, 401, 429 and 500. The rest is what HTTP itself says. */
const MEANINGS: Partial<Record<number, string>> = {
  // A browser hides a redirect's status and address.
  0: "Redirected. Check baseUrl.",
  304: "Not modified. Remove any conditional header.",
  400: "Check the request.",
  401: "Check the API key and secret.",
  403: "Check the token's users:read scope.",
  404: "Not found. Check baseUrl.",
  405: "The method is not allowed. Check baseUrl.",
  406: "Not acceptable. Check the Accept header.",
  407: "Proxy authentication required. Give the proxy its credentials.",
  408: "The request timed out on its way. Try again.",
  410: "Gone for good. Check baseUrl.",
  413: "The request is too large. Shorten the query or headers.",
  414: "The URL is too long. Shorten filter or search, or use getByIds.",
  429: "Too many requests. Slow down.",
  431: "The headers are too large. Shorten them, or the query.",
  502: "A gateway got a bad answer. Try again later.",
  504: "A gateway timed out. Try again later.",
  511: "The network requires a login.",
};

export function kindOf(status: number): TulipError["kind"] {
  return KINDS[status] ?? (isServerError(status) ? "server" : "unexpectedResponse");
}

export function explain(status: number, statusText: string, location: string | null): string {
  if (status >= 300 && status < 400 && location) return `Redirected to ${location}. Check baseUrl.`;
  const meaning = MEANINGS[status];
  if (meaning) return meaning;
  if (isServerError(status)) return "Try again later.";
  if (status < 300) return "Not a page of user groups. Check baseUrl.";
  return `${statusText || "Refused"}. Check baseUrl, and any proxy in the way.`;
}

function isServerError(status: number): boolean {
  return status >= 500 && status < 600;
}
