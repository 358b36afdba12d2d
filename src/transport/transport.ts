import type { Client } from "openapi-fetch";
import type { paths } from "../../generated/openapi.js";
import { type GetPage, PATH } from "../endpoint.js";
import { isTulipError, tulipError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import { readAnswer } from "./answer.js";
import { buffer } from "./body.js";
import { within } from "./deadline.js";
import { createRedact } from "./redact.js";

/** Makes one attempt at a page, bounded in time and size. */
export function createTransport(raw: Client<paths>, settings: Settings): GetPage {
  const { baseUrl, timeoutMs, token, fetch } = settings;
  const redact = createRedact(token);
  const noAnswer = `No whole answer from ${baseUrl}`;

  return async (query, signal) => {
    let response: Response | undefined;

    // Reading the body here, beneath any middleware, tells the network's faults from the caller's.
    async function fetchWhole(request: Request): Promise<Response> {
      try {
        const whole = await buffer((response = await fetch(request)));
        if (whole) return whole;
      } catch (caught) {
        const fields = { retryable: true, cause: redact(caught) };
        throw tulipError("network", `${noAnswer}. Check baseUrl and the network.`, fields);
      }
      throw tulipError("unexpectedResponse", "The answer is over 32 MiB. Check baseUrl and limit.");
    }

    try {
      const result = await within(timeoutMs, signal, (signal) =>
        raw.GET(PATH, { params: { query }, parseAs: "text", fetch: fetchWhole, signal }),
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
