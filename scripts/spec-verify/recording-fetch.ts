// A `fetch` that keeps every answer, so that retries and pages are checked too.
import { Agent, type Dispatcher, EnvHttpProxyAgent, fetch } from "undici";
import { LOOPBACK } from "../../src/settings/base-url.js";
import type { Settings } from "../../src/settings/settings.js";

export interface Answer {
  status: number;
  mediaType: string;
  /** The text itself, if it is not JSON. It may hold the secret. */
  body: unknown;
}

export function recordingFetch(baseUrl: string, answers: Answer[]): Settings["fetch"] {
  const dispatcher = dispatcherFor(baseUrl);
  return async ({ url, headers, cache, redirect, signal }) => {
    const init = { headers: [...headers], cache, redirect, signal, dispatcher };
    // undici's own fetch, since that of Node takes only some versions of its dispatchers.
    const response = await fetch(url, init);
    const { status, statusText } = response;
    const text = await response.text();
    const body: unknown = await new Response(text).json().catch(() => text);
    const [mediaType = ""] = response.headers.get("Content-Type")?.split(";") ?? [];
    answers.push({ status, mediaType: mediaType.trim().toLowerCase(), body });
    return new Response(text || null, { status, statusText, headers: [...response.headers] });
  };
}

function dispatcherFor(baseUrl: string): Dispatcher {
  if (LOOPBACK.test(new URL(baseUrl).hostname)) return new Agent();
  try {
    return new EnvHttpProxyAgent();
  } catch {
    throw new Error("HTTPS_PROXY or HTTP_PROXY is malformed. Write http://proxy.example:3128.");
  }
}
