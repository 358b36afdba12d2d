// Importing this file puts each test on Jest's fake clock.
import type { UserGroup } from "../../src/index.js";
import { cutPage } from "../fake/pages.js";
import type { Reply } from "../fake/replies.js";
import { clientWith } from "../harness.js";

const NOW = Date.parse("2025-01-01T00:00:00Z");
/** On the fake clock. No test waits for half as long. */
const LONGEST_MS = 15 * 60_000;

beforeEach(() =>
  jest.useFakeTimers({ now: NOW, doNotFake: ["nextTick", "queueMicrotask", "setImmediate"] }),
);
afterEach(() => jest.useRealTimers());

export async function onFakeClock<Result>(work: Promise<Result>) {
  let ended = false;
  const result = work.finally(() => (ended = true));
  while (!ended) {
    if (Date.now() - NOW > LONGEST_MS) throw new Error("The call never ended.");
    await new Promise(setImmediate);
    jest.advanceTimersByTime(10);
  }
  return result;
}

/** A `fetch` that gives pages of these groups, whenever the quota has no refusal. */
export function underQuota(groups: UserGroup[], quota: () => Reply | undefined) {
  return async ({ url }: Request) => {
    const reply = quota() ?? { status: 200, body: cutPage(groups, new URL(url), {}) };
    return Response.json(reply.body, reply);
  };
}

export interface Answer {
  status: number;
  body?: unknown;
  retryAfter?: string;
}

/** Lists against these answers, the last of them for good. Gives the waits between attempts. */
export async function listAgainst(answers: Answer[], options = {}) {
  const times: number[] = [];
  const fetch = async () => {
    const { status, body, retryAfter } = answers[times.length] ?? answers.at(-1)!;
    times.push(Date.now());
    const headers = new Headers(retryAfter ? { "Retry-After": retryAfter } : {});
    return new Response(body ? JSON.stringify(body) : null, { status, headers });
  };
  const result = await onFakeClock(clientWith(fetch, options).list());
  expect(jest.getTimerCount()).toBe(0);
  const waits = times.slice(1).map((time, index) => time - times[index]!);
  return { ...result, waits, msAfterLastAttempt: Date.now() - times.at(-1)! };
}
