import { inspect, types } from "node:util";
import { runInNewContext } from "node:vm";
import { CREDENTIALS, TOKEN } from "../fake/endpoint.js";
import { omission } from "../fake/replies.js";
import type { FakeOptions } from "../fake/server.js";
import { clientWith, drain, serve } from "../harness.js";

const { apiSecret } = CREDENTIALS;
const ECHO = `Basic ${TOKEN}, which is ${apiSecret}`;

function expectNoSecret(value: unknown) {
  expect(value).toBeDefined();
  const shown = [
    String(value),
    JSON.stringify(value),
    inspect(value, { depth: null, showHidden: true }),
  ].join();
  for (const secret of [apiSecret, TOKEN]) expect(shown).not.toContain(secret.slice(0, 12));
}

test.each<[string, FakeOptions["intercept"]]>([
  ["a message", () => ({ status: 401, body: { errorCode: ECHO, message: ECHO } })],
  [
    "a message, where it is cut",
    () => ({ status: 401, body: { message: "x".repeat(440) + apiSecret } }),
  ],
  ["details", () => ({ status: 400, body: { details: { seen: [{ [TOKEN]: ECHO }] } } })],
  ["escaped JSON", () => ({ status: 400, body: `{"message":"\\u006e${apiSecret.slice(1)}"}` })],
  ["the status line", ({ response }) => (response.writeHead(418, ECHO).end(), "handled")],
  ["HTML", () => ({ status: 200, body: `<pre>${ECHO}</pre>` })],
  [
    "a redirect",
    () => ({ status: 302, headers: { Location: `/login?as=${encodeURIComponent(TOKEN)}` } }),
  ],
  [
    "an omitted record",
    () => ({ status: 200, body: { items: [], errors: [{ ...omission("a"), message: ECHO }] } }),
  ],
  [
    "bytes that are not HTTP",
    ({ response }) => (response.socket?.end(`HTTP/1.1 ${ECHO}`), "handled"),
  ],
])("a secret that the server echoes in %s does not reach the error", async (_, intercept) => {
  for (const form of [{}, { apiKey: undefined, apiSecret: undefined, authHeader: TOKEN }]) {
    const { client } = await serve({ intercept }, { maxRetries: 0, ...form });
    expectNoSecret((await drain(client.paginate())).error);
  }
});

test.each([
  ["its message", () => new Error("failed", { cause: new Error(ECHO) })],
  ["the request", (request) => Object.assign(new Error("failed"), { request })],
  ["the headers", ({ headers }) => Object.assign(new Error("failed"), { sent: { headers } })],
  ["a cycle", () => ((error) => Object.assign(error, { self: error }))(new Error(ECHO))],
  ["a plain string", () => ECHO],
])("nor does one that a fetch throws in %s", async (_, makeCause) => {
  const client = clientWith((request) => Promise.reject(makeCause(request)), { maxRetries: 0 });
  expectNoSecret((await client.list()).error);
});

test.each([
  ["TypeError", new TypeError(ECHO)],
  ["NetworkError", new DOMException(ECHO, "NetworkError")],
  ["Error", runInNewContext("new Error(ECHO)", { ECHO })],
])("a cause that echoes it is still an Error, named %s, at every depth", async (name, inner) => {
  const thrown = Object.assign(new TypeError("fetch failed", { cause: inner }), { code: "E_MINE" });
  const { error } = await clientWith(() => Promise.reject(thrown), { maxRetries: 0 }).list();
  const cause = error?.cause as Error;
  expect([cause, cause.cause].map(types.isNativeError)).toEqual([true, true]);
  expect(cause).toMatchObject({ name: "TypeError", message: "fetch failed", code: "E_MINE" });
  expect(cause.cause).toMatchObject({ name, message: expect.stringContaining("[redacted]") });
  expectNoSecret(error);
});

describe.each(["pässwörd-線🌷", 'say "a\\b" / <c>', "ÿÿÿ"])("the secret %s is hidden", (secret) => {
  const json = (text: string) => JSON.stringify(text).slice(1, -1);
  const ascii = (text: string) =>
    json(text).replace(/[^ -~]|[<>]/g, (unit) => {
      return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    });

  test.each([
    ["as it is", secret],
    ["read as Latin-1", Buffer.from(secret).toString("latin1")],
    ["in JSON", json(secret)],
    ["in JSON that escapes slashes", json(secret).replaceAll("/", "\\/")],
    ["in ASCII JSON", ascii(secret)],
    ["in JSON inside JSON", json(ascii(secret))],
    ["in a URL", encodeURIComponent(secret)],
    ["in a form", new URLSearchParams({ s: secret }).toString().slice(2)],
  ])("%s", async (_, echo) => {
    const body = { message: `got ${echo} here`, details: { echo } };
    const fetch = async () => Response.json(body, { status: 401 });
    const { error } = await clientWith(fetch, { apiSecret: secret }).list();
    expect(error?.message).toMatch(/ got \[redacted] here$/);
    expect(error?.details).toEqual({ echo: "[redacted]" });
  });
});

test.each([
  ["the token, in a URL", (token) => encodeURIComponent(token), " "],
  ["the token, in JSON that escapes slashes", (token) => token.replaceAll("/", "\\/"), " "],
  ["a secret that was encoded with a space after it", () => "???>>>???", " "],
  ["a secret that was encoded with its line break", () => "???>>>???", "\n"],
])("%s is hidden", async (_, echo, ending) => {
  const authHeader = btoa(`key:???>>>???${ending}`);
  expect(authHeader).toMatch(/\/.*\+/);
  const fetch = async () => Response.json({ message: echo(authHeader) }, { status: 401 });
  const credentials = { apiKey: undefined, apiSecret: undefined, authHeader };
  const { error } = await clientWith(fetch, credentials).list();
  expect(error?.message).toMatch(/ \[redacted](=|%3D)*$/);
});

test("the rest of what was said is kept", async () => {
  const { client } = await serve({
    intercept: () => ({ status: 400, body: { details: { n: [1, ECHO] } } }),
  });
  expect((await client.list()).error?.details).toEqual({
    n: [1, expect.stringMatching(/^Basic \[redacted]=*, which is \[redacted]$/)],
  });
});

test("the client and its listings show no secret", async () => {
  const { client } = await serve();
  expectNoSecret(client);
  expectNoSecret(client.paginate());
});
