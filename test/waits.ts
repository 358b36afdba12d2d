// Waits that end with a message of their own, on the real clock even if a test fakes it.
// Importing this file replaces the global `setTimeout`, to take charge of the timers of `NEVER`.
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";

/** What a test waits for takes milliseconds. The rest is for a busy machine. */
const DEADLINE_MS = 10_000;

/** The longest timeout, about 25 days. A shorter one could end a request in place of an abort. */
export const NEVER = 2 ** 31 - 1;

let latestTimeout: () => void;

globalThis.setTimeout = new Proxy(setTimeout, {
  apply(target, self, args) {
    const timer = Reflect.apply(target, self, args);
    if (args[1] !== NEVER) return timer;
    latestTimeout = args[0];
    // This matters if the client fails to clear the timer.
    return timer.unref();
  },
});

/** Lets the latest timeout of `NEVER` come now. A short one could come before its request arrives. */
export const timeOut = () => latestTimeout();

export async function until(condition: () => boolean, what = String(condition)) {
  const deadline = performance.now() + DEADLINE_MS;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Waited ${DEADLINE_MS} ms for ${what}.`);
    await sleep(2);
  }
}

/** For a call that only an abort, a timeout or the end of a back-off can finish. */
export async function soon<Result>(call: Promise<Result>) {
  let ended = false;
  void Promise.allSettled([call]).then(() => (ended = true));
  await until(() => ended, "the call to end");
  return call;
}
