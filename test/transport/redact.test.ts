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

const holding = (sent: unknown) => Object.assign(new Error("failed"), { sent });

class Private {
  #echo = ECHO;
  toJSON() {
    return this.#echo;
  }
}

async function errorEchoing(echo: (header: string) => string, options = {}) {
  const fetch = async ({ headers }) => {
    const text = echo(headers.get("Authorization"));
    return Response.json({ message: text, details: { text } }, { status: 401 });
  };
  return (await clientWith(fetch, options).list()).error!;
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
  ["a Map", ({ headers }) => holding(new Map(headers))],
  ["a Map's key", () => holding(new Map([[TOKEN, 1]]))],
  ["a Map from another realm", () => holding(runInNewContext("new Map([[1, ECHO]])", { ECHO }))],
  ["a field of a list", () => holding(/Basic/.exec(ECHO))],
  ["a Set", () => holding(new Set([ECHO]))],
  ["an iterator", () => holding(new Set([ECHO]).values())],
  ["a URL", () => holding(new URL(`https://tulip.example/?${apiSecret}`))],
  ["a URLSearchParams", () => holding(new URLSearchParams({ apiSecret }))],
  ["a boxed string", () => holding(Object(ECHO))],
  ["a private field", () => holding(new Private())],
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

describe("an echo that is cut", () => {
  test.each([
    ["the header", TOKEN.replaceAll("=", "")],
    ["the secret", apiSecret],
  ])("shows no piece of %s that has 12 characters or more", async (_, whole) => {
    for (let length = 12; length < whole.length; length++) {
      const middle = whole.slice(1, length + 1);
      const text = `${whole.slice(0, length)}... ...${whole.slice(-length)} (${middle})`;
      const { details } = await errorEchoing(() => text);
      expect(details).toEqual({ text: "[redacted]... ...[redacted] ([redacted])" });
    }
  });

  test("is hidden in the message too", async () => {
    const options = { apiSecret: apiSecret.repeat(2) };
    const { message } = await errorEchoing((header) => `Got ${header.slice(0, 70)}.`, options);
    expect(message).toMatch(/Got Basic \[redacted]\.$/);
  });

  test("leaves a word that a credential starts with", async () => {
    const text = "An apikey.2_ key is not-a-real one.";
    expect((await errorEchoing(() => text)).details).toEqual({ text });
  });
});

test.each([apiSecret, "hunter22", "pässwörd"])(
  "the secret %s is hidden if it was given as the key",
  async (secret) => {
    const swapped = { apiKey: secret, apiSecret: CREDENTIALS.apiKey };
    const { details } = await errorEchoing(() => `No key ${secret}.`, swapped);
    expect(details).toEqual({ text: "No key [redacted]." });
  },
);

describe("in a code", () => {
  async function errorWith(errorCode: string, options: object) {
    const fetch = async () => Response.json({ errorCode }, { status: 400 });
    return (await clientWith(fetch, options).list()).error;
  }

  test.each([{ apiKey: "invalid" }, { apiSecret: "invalid" }, { apiKey: "generic" }])(
    "the placeholder %j garbles nothing",
    async (options) => {
      const errorCode = "generic.invalidParams";
      const message = expect.stringContaining(errorCode);
      expect(await errorWith(errorCode, options)).toMatchObject({ errorCode, message });
    },
  );

  test("nor does it in that of an omitted record", async () => {
    const fetch = async () => Response.json({ items: [], errors: [omission("a")] });
    const { data } = await clientWith(fetch, { apiKey: "internal" }).list();
    expect(data?.errors?.[0]?.errorCode).toBe("generic.internal");
  });

  test.each([
    ["a secret of 12 characters", "Zq8vT3mK1xPw", "bad."],
    ["a shorter one, if the code is a sentence,", "hunter22", "Bad secret "],
  ])("%s is hidden", async (_, secret, start) => {
    for (const options of [{ apiSecret: secret }, { apiKey: secret }]) {
      expect((await errorWith(start + secret, options))?.errorCode).toBe(`${start}[redacted]`);
    }
  });
});

test("a cause keeps its plain data, and no bytes", async () => {
  const causeOf = async (thrown: Error) =>
    (await clientWith(() => Promise.reject(thrown), { maxRetries: 0 }).list()).error?.cause;
  const harmless = holding({ at: new Date(0), tries: [1, Object.create(null)] });
  expect(await causeOf(harmless)).toBe(harmless);
  expect(await causeOf(holding(Buffer.from(ECHO)))).toHaveProperty("sent", "[redacted]");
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
