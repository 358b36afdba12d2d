// The option rateLimitWaitMs.
import { getEventListeners } from "node:events";
import { makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { RATE_LIMITED } from "../fake/replies.js";
import { clientWith, drain, ids } from "../harness.js";
import { soon } from "../waits.js";
import { listAgainst, onFakeClock, underQuota } from "./fake-clock.js";

const MINUTE = 60_000;
const PATIENT = { rateLimitWaitMs: 5 * MINUTE };

const PAGE = { status: 200, body: { items: [] } };
const DOWN = { status: 503 };
const refusal = (retryAfter?: string) => ({ ...RATE_LIMITED, retryAfter });

// Every backoff is then its whole ceiling: 300 ms, 600 ms and so on.
beforeEach(() => jest.spyOn(Math, "random").mockReturnValue(1));
afterEach(() => jest.restoreAllMocks());

test.each([{}, { maxRetries: 0 }])(
  "waits out more 429s than maxRetries, given %j",
  async (options) => {
    const answers = [...Array(4).fill(refusal()), PAGE];
    expect(await listAgainst(answers, { ...PATIENT, ...options })).toMatchObject({
      data: PAGE.body,
      waits: [1300, 1600, 2200, 3400],
    });
  },
);

test.each(["120", "Wed, 01 Jan 2025 00:02:00 GMT"])("follows Retry-After: %s", async (header) => {
  expect(await listAgainst([refusal(header), PAGE], PATIENT)).toMatchObject({
    data: PAGE.body,
    waits: [2 * MINUTE],
  });
});

test("backs off under Retry-After: 0", async () => {
  const { waits } = await listAgainst([refusal("0")], { rateLimitWaitMs: 40_000 });
  expect(waits).toEqual([300, 600, 1200, 2400, 4800, 9600, 10_000, 10_000]);
});

test.each([
  [0, "", []],
  [2899, "", [1300]],
  [2900, "", [1300, 1600]],
  [5 * MINUTE, "120", [2 * MINUTE, 2 * MINUTE]],
  [5 * MINUTE, "301", []],
  [2 ** 31 - 1, "9999999999", []],
])(
  "of %i, under Retry-After %j, gives the 429 at once after waits of %j",
  async (rateLimitWaitMs, retryAfter, waits) => {
    // This and the body would ask for another retry, if the option were not set.
    const options = { rateLimitWaitMs, maxRetries: 9 };
    const result = await listAgainst(
      [{ ...refusal(retryAfter), body: { retryable: true } }],
      options,
    );
    expect(result).toMatchObject({ error: { kind: "rateLimited" }, waits });
    expect(result.msAfterLastAttempt).toBeLessThan(100);
  },
);

describe("another failure", () => {
  test.each([
    ["keeps maxRetries and its own backoff", DOWN, [300, 600]],
    ["keeps the cap of 60 s", { ...DOWN, retryAfter: "61" }, []],
    ["is not retried if it is not retryable", { status: 500 }, []],
  ])("%s, after three 429s", async (_, failure, waits) => {
    expect(await listAgainst([...Array(3).fill(refusal("5")), failure], PATIENT)).toMatchObject({
      error: { status: failure.status },
      waits: [5000, 5000, 5000, ...waits],
    });
  });

  test("uses up none of the time", async () => {
    const answers = [{ ...DOWN, retryAfter: "30" }, refusal("5"), PAGE];
    expect((await listAgainst(answers, { rateLimitWaitMs: 5000 })).data).toEqual(PAGE.body);
  });

  test("renews none of the time, so the call still ends", async () => {
    const answers = Array.from({ length: 40 }, (_, index) => (index % 2 ? DOWN : refusal("120")));
    const { error, waits } = await listAgainst([...answers, PAGE], PATIENT);
    expect([error?.status, waits.length]).toEqual([429, 4]);
  });

  test("counts only in a row, and backs off afresh after a 429", async () => {
    const round = [refusal("30"), refusal("30"), DOWN];
    expect(await listAgainst([...Array(4).fill(round).flat(), PAGE], PATIENT)).toMatchObject({
      data: PAGE.body,
      waits: Array(4).fill([30_000, 30_000, 300]).flat(),
    });
  });
});

describe.each([
  ["is cut", () => new ReadableStream({ pull: (body) => body.error(new Error("cut")) })],
  ["stalls", () => new ReadableStream()],
])("a 429 whose body %s", (_, body) => {
  function listAfter(refusals: number, options: object) {
    const fetch = jest.fn(async () =>
      refusals-- > 0 ? new Response(body(), { status: 429 }) : Response.json(PAGE.body),
    );
    return { fetch, result: onFakeClock(clientWith(fetch, { timeoutMs: 500, ...options }).list()) };
  }

  test("is waited out", async () => {
    expect((await listAfter(5, PATIENT).result).data).toEqual(PAGE.body);
  });

  test("uses up the time, and the error then names the status", async () => {
    const { fetch, result } = listAfter(9, { rateLimitWaitMs: 2900, maxRetries: 9 });
    expect((await result).error).toMatchObject({ status: 429 });
    expect((await result).error?.message).toContain("HTTP 429");
    expect(fetch).toHaveBeenCalledTimes(3);
  });
});

test.each([1, 4])(
  "each request of a listing has all the time, at concurrency %i",
  async (concurrency) => {
    const groups = makeGroups(2500);
    const quota = rateLimit(5, { windowMs: MINUTE });
    const fetch = underQuota(groups, quota);
    const start = Date.now();
    const listing = clientWith(fetch, { rateLimitWaitMs: 1.5 * MINUTE }).paginate(
      {},
      { concurrency },
    );
    expect(await onFakeClock(drain(listing))).toEqual({ got: ids(groups) });
    expect(Date.now() - start).toBeGreaterThan(2 * MINUTE);
  },
);

test("a signal ends a wait, and leaves no timer or listener", async () => {
  const init = { status: 429, headers: { "Retry-After": "200" } };
  const fetch = jest.fn(async () => new Response(null, init));
  const controller = new AbortController();
  const result = clientWith(fetch, PATIENT).list({}, { signal: controller.signal });
  await jest.advanceTimersByTimeAsync(100_000);
  controller.abort("why");
  await expect(soon(result)).rejects.toBe("why");
  expect([jest.getTimerCount(), fetch.mock.calls.length]).toEqual([0, 1]);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test.each([
  [[refusal()], []],
  [[{ ...refusal("61"), body: { retryable: true } }], []],
  [
    [{ ...refusal(), body: { retryable: true } }, DOWN],
    [1300, 600],
  ],
])("when it is not set, a 429 is like any other failure (%#)", async (answers, waits) => {
  const result = await listAgainst(answers, { rateLimitWaitMs: undefined });
  expect(result.waits).toEqual(waits);
});
