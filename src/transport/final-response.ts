// Gets the Response that comes out of the caller's middleware, before openapi-fetch can read it.
import { type Client, createQuerySerializer } from "openapi-fetch";
import type { paths } from "../../generated/openapi.js";
import { PATH } from "../endpoint.js";
import type { PageQuery } from "../get-page.js";
import { withGuards } from "./request.js";

export interface Outcome {
  response: Response;
  /**
   * An error that `onRequest` returns skips every `onResponse`, ours too. openapi-fetch has then
   * read its body, and this is it.
   */
  alreadyRead?: { body: unknown };
}

export type Exchange = (
  pageQuery: PageQuery,
  send: (request: Request) => Promise<Response>,
  signal: AbortSignal,
  ended: AbortSignal,
) => Promise<Outcome>;

/** What passed through our middleware during one call. */
interface Call {
  original?: Request;
  final?: Response;
}

/** Must come before any `raw.use` of the caller's: the first middleware sees the last Response. */
export function createExchange(raw: Client<paths>): Exchange {
  // By their `params`. A direct `raw.GET` is not among them, and is left alone.
  const calls = new WeakMap<object, Call>();
  raw.use({
    onRequest({ params, request }) {
      const call = calls.get(params);
      if (call) call.original = request;
    },
    onResponse({ params, response }) {
      const call = calls.get(params);
      if (!call) return undefined;
      call.final = response;
      // openapi-fetch reads an error's body with no bound, so it gets an empty stand-in.
      return response.ok ? undefined : new Response(null, { status: 204 });
    },
  });

  return async ({ query, verbatim }, send, signal, ended) => {
    const params = { query };
    const call: Call = {};
    calls.set(params, call);
    const { response, error } = await raw.GET(PATH, {
      params,
      signal,
      parseAs: "stream",
      querySerializer: (values) => joinQuery(verbatim, serialize(values)),
      fetch: (request) =>
        send(request === call.original ? request : withGuards(request, signal, ended)),
    });
    if (call.final) return { response: call.final };
    return response.ok ? { response } : { response, alreadyRead: { body: error } };
  };
}

/** openapi-fetch reads with `for…in`, and so would send any helper on `Object.prototype` too. */
function serialize(query: object): string {
  return createQuerySerializer()({ __proto__: null, ...query });
}

function joinQuery(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("&");
}
