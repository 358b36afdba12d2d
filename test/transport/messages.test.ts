// Someone who sees only `error.message` in a log must know what to do next.
import { startFake } from "../fake/server.js";
import { omission, RATE_LIMITED } from "../fake/replies.js";
import { clientOn, clientWith, drain, serve } from "../harness.js";
import { soon } from "../waits.js";

const messageOf = async (fetch, options = {}) =>
  (await soon(clientWith(fetch, { maxRetries: 0, ...options }).list())).error?.message;
const failure = (message: string, fields: object) => Object.assign(new Error(message), fields);

describe("a network error names its innermost cause", () => {
  test("for a refused connection", async () => {
    const fake = await startFake({ groups: [] });
    await fake.close();
    expect(await messageOf(undefined, fake.settings)).toMatch(
      /\(connect ECONNREFUSED 127[\d.:]+\)/,
    );
  });

  test.each([
    [
      failure("self-signed certificate", { code: "DEPTH_ZERO_SELF_SIGNED_CERT" }),
      /\(DEPTH_ZERO_SELF_SIGNED_CERT: self-signed certificate\).*NODE_EXTRA_CA_CERTS/,
    ],
    [failure("certificate has expired", { code: "CERT_HAS_EXPIRED" }), /expired\)\. Check/],
    [new AggregateError([new Error("connect ECONNREFUSED ::1:443")]), /\(connect ECONNREFUSED/],
    [new Error("outer", { cause: new Error("inner") }), /\(inner\)/],
    [new Error("outer", { cause: {} }), /\(outer\)/],
    [{ code: "ENOTFOUND" }, /\(ENOTFOUND\)/],
    ["a string", /\(a string\)/],
    [undefined, /\(fetch failed\)/],
  ])("for %p", async (cause, expected) => {
    const fetch = () => Promise.reject(new TypeError("fetch failed", { cause }));
    expect(await messageOf(fetch)).toMatch(expected);
  });

  test("when the causes form a circle", async () => {
    const error = new Error("round");
    error.cause = error;
    expect(await messageOf(() => Promise.reject(error))).toContain("(round)");
  });
});

test("a timeout gives the milliseconds allowed", async () => {
  expect(await messageOf(() => new Promise(() => {}), { timeoutMs: 7 })).toContain("within 7 ms");
});

test.each([
  ["120", true, false, false],
  ["120", false, false, false],
  ["3", true, false, false],
  ["3", false, true, false],
  ["3", false, false, true],
])(
  "a 429 gives a wait of %s s; with retryRateLimit %p and retryable %p, advising the option is %p",
  async (seconds, retryRateLimit, retryable, advised) => {
    const init = { status: 429, headers: { "Retry-After": seconds } };
    const fetch = async () => Response.json({ ...RATE_LIMITED.body, retryable }, init);
    const message = await messageOf(fetch, { retryRateLimit });
    expect(message).toContain(`a wait of ${seconds} s`);
    expect(message?.includes("retryRateLimit")).toBe(advised);
  },
);

test.each([
  [true, "", true],
  [true, "3", true],
  [true, "120", false],
  [false, "", false],
])(
  "for a 429 with retryRateLimit %p and Retry-After %j, advising maxRetries is %p",
  async (retryRateLimit, seconds, advised) => {
    const init = { status: 429, headers: { "Retry-After": seconds } };
    const message = await messageOf(async () => Response.json(RATE_LIMITED.body, init), {
      retryRateLimit,
    });
    expect(message?.includes("maxRetries")).toBe(advised);
  },
);

test("a 503 gives its wait too", async () => {
  const init = { status: 503, headers: { "Retry-After": "120" } };
  expect(await messageOf(async () => new Response(null, init))).toContain("a wait of 120 s");
});

test.each([
  [304, "Not modified"],
  [404, "Not found"],
  [407, "Proxy authentication"],
  [408, "timed out"],
  [414, "URL is too long"],
  [504, "gateway timed out"],
])("a %i says what it means", async (status, meaning) => {
  expect(await messageOf(async () => new Response(null, { status }))).toContain(meaning);
});

test.each([
  [500, undefined, "contact Tulip's support"],
  [500, true, "Try again later"],
  [501, undefined, "contact Tulip's support"],
  [503, undefined, "Try again later"],
  [503, false, "contact Tulip's support"],
  [504, false, "contact Tulip's support"],
])(
  "the advice for a %i whose body says retryable: %p is to %s",
  async (status, retryable, advice) => {
    const fetch = async () => Response.json({ retryable }, { status });
    const { error } = await clientWith(fetch, { maxRetries: 0 }).list();
    expect(error?.message).toContain(advice);
    expect(error?.message.includes("again")).toBe(error?.retryable);
  },
);

test("a rarer status is given in the server's own words", async () => {
  const { client } = await serve({ intercept: () => ({ status: 451 }) });
  expect((await client.list()).error?.message).toContain("451. Unavailable For Legal Reasons.");
});

test("omitted records are named, the first few", async () => {
  const { client } = clientOn(() => ({ items: [], errors: [..."abcd"].map(omission), count: 4 }));
  const { error } = await drain(client.paginate());
  expect(error?.message).toContain("4 record(s) (a, b, c, ...)");
});

describe("a fetch that gives no fresh Response is the caller's mistake", () => {
  const read = async (response: Response) => (await response.text(), response);
  const lookAlike = (status: number) => ({
    ok: status === 200,
    status,
    headers: new Headers(),
    json: async () => ({ items: [] }),
    text: async () => '{"items":[]}',
  });
  const lock = (response: Response) => (response.body?.getReader(), response);

  test.each([
    ["undefined", () => undefined],
    ["a page", async () => ({ items: [] })],
    ["a look-alike with a text for a body", async () => ({ headers: new Headers(), body: "{}" })],
    ["a look-alike with no body", async () => lookAlike(200)],
    ["a Response that was read", () => read(Response.json({ items: [] }))],
    ["a Response that is being read", async () => lock(Response.json({ items: [] }))],
  ])("%s", async (_, answer) => {
    const fetch = jest.fn(answer as never);
    const result = clientWith(fetch as never).list();
    await expect(result).rejects.toThrow(TypeError);
    await expect(result).rejects.toThrow(
      /^fetch must return a fresh Response.*real.*Response\.json/,
    );
    expect(fetch).toHaveBeenCalledTimes(1);
  });

  test("but a look-alike can still stand for a failed request", async () => {
    const { error } = await clientWith(async () => lookAlike(401) as never).list();
    expect(error?.kind).toBe("unauthorized");
  });

  test("and so is middleware that uses the body up", async () => {
    const { client } = await serve();
    client.raw.use({ onResponse: async ({ response }) => void (await response.text()) });
    await expect(client.list()).rejects.toThrow("response.clone()");
  });
});
