import { getEventListeners } from "node:events";
import { makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { clientWith, drain, ids } from "../harness.js";
import { soon } from "../waits.js";
import { type Answer, listAgainst, onFakeClock, underQuota } from "./fake-clock.js";

const attempt = (answer: Answer, options = {}) => listAgainst([answer], options);

test.each([
  ...[408, 502, 503, 504].map((status) => [status, undefined, 2]),
  ...[200, 400, 401, 404, 429, 500].map((status) => [status, undefined, 0]),
  ...[200, 400, 401, 429, 500].map((status) => [status, { retryable: true }, 2]),
  ...[408, 502, 503, 504].map((status) => [status, { retryable: false }, 0]),
] as [number, unknown, number][])(
  "a %i with the body %j is retried %i times",
  async (status, body, retries) => {
    const { waits, error } = await attempt({ status, body });
    expect([waits.length, error?.retryable]).toEqual([retries, retries > 0]);
  },
);

test.each([
  [0, [150, 300, 600, 1200, 2400, 4800, 5000]],
  [1, [300, 600, 1200, 2400, 4800, 9600, 10_000]],
])("backs off by doubling, up to a cap, with a jitter of %i", async (jitter, expected) => {
  const random = jest.spyOn(Math, "random").mockReturnValue(jitter);
  const { waits } = await attempt({ status: 503 }, { maxRetries: 7 });
  random.mockRestore();
  expect(waits).toEqual(expected);
});

describe("under a rate limit", () => {
  const PATIENT = { rateLimitWaitMs: 5000 };
  afterEach(() => jest.restoreAllMocks());

  test.each([
    ["", 0, [1150, 1300]],
    ["", 1, [1300, 1600]],
    ["0", 1, [300, 600]],
    ["2", 1, [2000, 2000]],
  ])("Retry-After %j and a jitter of %i give waits of %j", async (retryAfter, jitter, expected) => {
    jest.spyOn(Math, "random").mockReturnValue(jitter);
    const refusal = { status: 429, retryAfter };
    const { waits } = await listAgainst(
      [refusal, refusal, { status: 200, body: { items: [] } }],
      PATIENT,
    );
    expect(waits).toEqual(expected);
  });

  test.each([1, 4, 16])("a listing finishes, at concurrency %i", async (concurrency) => {
    const groups = makeGroups(2500);
    const refusal = jest.fn(rateLimit(10));
    const fetch = underQuota(groups, refusal);
    const listing = clientWith(fetch, PATIENT).paginate({}, { concurrency });
    expect(await onFakeClock(drain(listing))).toEqual({ got: ids(groups) });
    expect(refusal).toHaveReturnedWith(expect.objectContaining({ status: 429 }));
  });
});

test.each([
  ["3", 3000],
  ["60", 60_000],
  ["Wed, 01 Jan 2025 00:00:05 GMT", 5000],
  ["Wednesday, 01-Jan-25 00:00:05 GMT", 5000],
  ["Wed Jan  1 00:00:05 2025", 5000],
])("waits out Retry-After: %s", async (retryAfter, ms) => {
  expect((await attempt({ status: 503, retryAfter }, { maxRetries: 1 })).waits).toEqual([ms]);
});

test.each([
  ["61", 61_000],
  ["Wed, 01 Jan 2025 01:00:00 GMT", 3_600_000],
])("hands back Retry-After: %s at once", async (retryAfter, retryAfterMs) => {
  expect(await attempt({ status: 503, retryAfter })).toMatchObject({
    waits: [],
    error: { retryAfterMs },
  });
});

test.each([
  ["soon", undefined],
  ["-5", undefined],
  ["a:b", undefined],
  ["Mon, 01 Jan 2024 00:00:00 GMT", 0],
])("reads Retry-After: %s as %p, and backs off as usual", async (retryAfter, ms) => {
  const { error, waits } = await attempt({ status: 503, retryAfter }, { maxRetries: 1 });
  expect(error?.retryAfterMs).toBe(ms);
  expect(waits[0]).toBeGreaterThanOrEqual(150);
});

test("gives the page when a retry succeeds", async () => {
  const answers = [new Response(null, { status: 502 }), Response.json({ items: [] })];
  const result = clientWith(async () => answers.shift()!).list();
  await jest.advanceTimersByTimeAsync(300);
  expect((await soon(result)).data).toEqual({ items: [] });
});

test("an abort during back-off rejects at once, and leaves no timer or listener", async () => {
  const fetch = jest.fn(
    async () => new Response(null, { status: 503, headers: { "Retry-After": "50" } }),
  );
  const controller = new AbortController();
  const result = clientWith(fetch).list({}, { signal: controller.signal });
  await jest.advanceTimersByTimeAsync(1000);
  expect(jest.getTimerCount()).toBe(1);
  controller.abort("why");
  await expect(soon(result)).rejects.toBe("why");
  expect([jest.getTimerCount(), fetch.mock.calls.length]).toEqual([0, 1]);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});
