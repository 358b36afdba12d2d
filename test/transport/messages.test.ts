// Someone who sees only `error.message` in a log must know what to do next.
import { CREDENTIALS } from "../fake/endpoint.js";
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

describe("a 429", () => {
  const messageFor = (body: object, retryAfter = "", options = {}) => {
    const init = { status: 429, headers: { "Retry-After": retryAfter } };
    return messageOf(async () => Response.json({ ...RATE_LIMITED.body, ...body }, init), options);
  };

  test.each([
    [{}, "", false],
    [{}, "3", true],
    [{}, "61", false],
    [{ rateLimitWaitMs: 0 }, "", false],
  ])(
    "under %j, with Retry-After %j and retryable %p, names rateLimitWaitMs alone",
    async (options, retryAfter, retryable) => {
      const message = await messageFor({ retryable }, retryAfter, options);
      expect(message?.match(/maxRetries|concurrency|rateLimitWaitMs/g)).toEqual([
        "rateLimitWaitMs",
      ]);
    },
  );

  test("gives the advice, the wait, and then the server's words", async () => {
    expect(await messageFor({ details: { details: "100 requests per day" } }, "3")).toBe(
      "HTTP 429. Too many requests. To wait for the limit to lift, set or raise rateLimitWaitMs. " +
        "The server asks for a wait of 3 s. " +
        "fake.rateLimited: Too many requests. (100 requests per day)",
    );
  });

  test.each([undefined, "", { perDay: 100 }])("shows no details of %j", async (details) => {
    expect(await messageFor({ details: { details } })).toMatch(/: Too many requests\.$/);
  });

  test("shows its details on one line, with no secret", async () => {
    const details = `Used up\r\nby ${CREDENTIALS.apiSecret}`;
    expect(await messageFor({ details: { details } })).toContain("(Used up by [redacted])");
  });
});

test("a 503 gets no advice on rate limits", async () => {
  const init = { status: 503, headers: { "Retry-After": "120" } };
  const fetch = async () => Response.json({ details: { details: "Down." } }, init);
  expect(await messageOf(fetch, { rateLimitWaitMs: 1 })).toMatch(/a wait of 120 s\.$/);
});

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
    ["a look-alike of a failed request", async () => lookAlike(401)],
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

  test("and so is middleware that uses the body up", async () => {
    const { client } = await serve();
    client.raw.use({ onResponse: async ({ response }) => void (await response.text()) });
    await expect(client.list()).rejects.toThrow("response.clone()");
  });
});
