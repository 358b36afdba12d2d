import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { answer, CREDENTIALS, type Instance } from "./endpoint.js";
import type { Reply } from "./replies.js";

export interface Exchange {
  /** Counts from 1. */
  number: number;
  url: URL;
  /** For faults beneath HTTP, such as a dropped connection. */
  response: ServerResponse;
  /** What the fake would answer by itself. */
  usual: () => Reply;
}

export interface FakeOptions extends Instance {
  latencyMs?: number;
  /** Gives a reply of its own, `"handled"` to send nothing, or `undefined` for the usual one. */
  intercept?: (exchange: Exchange) => Reply | "handled" | undefined;
}

export interface Fake {
  /** Live: a change shows in the next answer. */
  options: FakeOptions;
  /** The client options that reach this fake. */
  settings: typeof CREDENTIALS & { baseUrl: string };
  /** The same, as environment variables. */
  environment: Record<string, string>;
  requests: URL[];
  /** The answers that are neither finished nor cancelled. */
  open: Set<ServerResponse>;
  close(): Promise<void>;
}

/** Starts a fake Tulip on loopback. It follows the reference page, and proves nothing of Tulip. */
export async function startFake(options: FakeOptions): Promise<Fake> {
  const requests: URL[] = [];
  const open = new Set<ServerResponse>();
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  server.on("request", (request, response) => {
    const url = new URL(request.url ?? "/", baseUrl);
    const number = requests.push(url);
    open.add(response);
    response.on("close", () => open.delete(response));
    const usual = (): Reply => answer(options, url, request.headersDistinct.authorization ?? []);
    const reply = options.intercept?.({ number, url, response, usual }) ?? usual();
    if (reply !== "handled") void send(response, reply, options.latencyMs);
  });

  async function close(): Promise<void> {
    server.close().closeAllConnections();
    await once(server, "close");
  }
  const environment = {
    TULIP_BASE_URL: baseUrl,
    TULIP_API_KEY: CREDENTIALS.apiKey,
    TULIP_API_SECRET: CREDENTIALS.apiSecret,
  };
  return { options, settings: { baseUrl, ...CREDENTIALS }, environment, requests, open, close };
}

async function send(response: ServerResponse, reply: Reply, latencyMs?: number): Promise<void> {
  const { status, headers, body = "" } = reply;
  if (latencyMs) await sleep(latencyMs);
  response.statusCode = status;
  response.setHeader("Content-Type", typeof body === "string" ? "text/html" : "application/json");
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  response.end(typeof body === "string" ? body : JSON.stringify(body));
}
