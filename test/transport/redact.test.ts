import { inspect } from "node:util";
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
