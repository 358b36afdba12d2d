import type { Client } from "openapi-fetch";
import type { paths } from "../../generated/openapi.js";
import { isTulipError } from "../errors.js";
import type { GetPage, ListResult, PageQuery } from "../get-page.js";
import type { Settings } from "../settings/settings.js";
import { isPage, readAnswer } from "./answer.js";
import { isUnread, readBody } from "./body.js";
import { within } from "./deadline.js";
import { createExchange } from "./final-response.js";
import { type Attempt, networkError, timeoutError, tooLargeError } from "./no-answer.js";
import { createRedact } from "./redact.js";

const MAX_PAGE_BYTES = 32 * 2 ** 20;
/** Any other body is searched for the secret on its way into the error, which blocks the process. */
const MAX_ERROR_BYTES = 2 ** 20;

/** Makes one attempt at a page, bounded in time and size. */
export function createTransport(raw: Client<paths>, settings: Settings): GetPage {
  const { baseUrl, timeoutMs, token, fetch } = settings;
  const redact = createRedact(token);
  const exchange = createExchange(raw);

  /** This sits beneath any middleware, so what fails here is the network and not the caller's code. */
  async function send(request: Request, attempt: Attempt): Promise<Response> {
    attempt.request = request;
    try {
      attempt.response = await fetch(request);
    } catch (caught) {
      throw networkError(caught, attempt);
    }
    if (isUnread(attempt.response)) return attempt.response;
    throw new TypeError(
      "fetch must return a fresh Response at every call. It must be a real one with an unread body, such as Response.json(page).",
    );
  }

  async function ask(query: PageQuery, attempt: Attempt, signal: AbortSignal): Promise<ListResult> {
    const outcome = await exchange(
      query,
      (request) => send(request, attempt),
      signal,
      attempt.ended,
    );
    const { response, alreadyRead } = outcome;
    attempt.response = response;
    const body = alreadyRead ? alreadyRead.body : await readJson(response, attempt, signal);
    return readAnswer(response, body, redact);
  }

  return async (query, signal) => {
    const end = new AbortController();
    const attempt: Attempt = { baseUrl, redact, ended: end.signal };
    try {
      const result = await within(timeoutMs, signal, (deadline) => ask(query, attempt, deadline));
      return result ?? { error: timeoutError(timeoutMs, attempt), response: attempt.response };
    } catch (caught) {
      if (signal?.aborted || !isTulipError(caught)) throw caught;
      return { error: caught, response: attempt.response };
    } finally {
      end.abort();
    }
  };
}

/** Gives `undefined` for a body that is not JSON, or that is no page and too large for an error. */
async function readJson(
  response: Response,
  attempt: Attempt,
  signal: AbortSignal,
): Promise<unknown> {
  if (!isUnread(response)) {
    throw new TypeError("Middleware must leave the body unread. Read from response.clone().");
  }
  const mayBePage = response.status === 200;
  const maxBytes = mayBePage ? MAX_PAGE_BYTES : MAX_ERROR_BYTES;
  const bytes = await readBody(response, maxBytes, signal).catch((caught: unknown) => {
    throw networkError(caught, attempt);
  });
  if (!bytes && mayBePage) throw tooLargeError(attempt);
  if (!bytes) return undefined;
  try {
    const body: unknown = JSON.parse(new TextDecoder().decode(bytes));
    return bytes.length <= MAX_ERROR_BYTES || isPage(body) ? body : undefined;
  } catch {
    return undefined;
  }
}
