import { type Client, createQuerySerializer } from "openapi-fetch";
import type { paths } from "../../generated/openapi.js";
import { PATH } from "../endpoint.js";
import { isTulipError, tulipError } from "../errors.js";
import type { GetPage } from "../get-page.js";
import type { Settings } from "../settings/settings.js";
import { readAnswer } from "./answer.js";
import { readBody } from "./body.js";
import { within } from "./deadline.js";
import { createRedact } from "./redact.js";

/** Makes one attempt at a page, bounded in time and size. */
export function createTransport(raw: Client<paths>, settings: Settings): GetPage {
  const { baseUrl, timeoutMs, token, fetch } = settings;
  const redact = createRedact(token);
  const noAnswer = `No whole answer from ${baseUrl}`;

  function networkError(caught: unknown): never {
    const fields = { retryable: true, cause: redact(caught) };
    throw tulipError("network", `${noAnswer}. Check baseUrl and the network.`, fields);
  }

  async function boundedText(this: Response): Promise<string> {
    const text = await readBody(this).catch(networkError);
    if (text !== undefined) return text;
    throw tulipError("unexpectedResponse", "The answer is over 32 MiB. Check baseUrl and limit.");
  }

  return async ({ query, verbatim }, signal) => {
    const querySerializer = (values: unknown): string =>
      [verbatim, createQuerySerializer()(values)].filter(Boolean).join("&");
    let response: Response | undefined;

    // This sits beneath any middleware, so what fails here is the network and not the caller's code.
    async function send(request: Request): Promise<Response> {
      try {
        response = await fetch(request);
      } catch (caught) {
        networkError(caught);
      }
      // openapi-fetch reads every body through `text`, with no bound of its own.
      return Object.assign(response, { text: boundedText });
    }

    try {
      const result = await within(timeoutMs, signal, (signal) =>
        raw.GET(PATH, { params: { query }, querySerializer, parseAs: "text", fetch: send, signal }),
      );
      if (result) return readAnswer(result.response, result.error ?? parse(result.data), redact);
      throw tulipError("timeout", `${noAnswer}. Check timeoutMs and the network.`, {
        retryable: true,
      });
    } catch (caught) {
      if (signal?.aborted || !isTulipError(caught)) throw caught;
      return { error: caught, response };
    }
  };
}

/** Does for a 200 what openapi-fetch does for an error, where it would throw a SyntaxError. */
function parse(text = ""): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
