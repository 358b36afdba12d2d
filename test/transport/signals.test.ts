// What the transport's own waits do with a signal, where a caller of the client cannot see it.
import { getEventListeners } from "node:events";
import { readBody } from "../../src/transport/body.js";
import { within } from "../../src/transport/deadline.js";
import { sleep } from "../../src/transport/sleep.js";
import { NEVER, soon } from "../waits.js";

test("sleep rejects at once if the signal is aborted already", async () => {
  await expect(soon(sleep(NEVER, AbortSignal.abort("why")))).rejects.toBe("why");
});

test("sleep rejects if an abort wakes it", async () => {
  const controller = new AbortController();
  const asleep = sleep(NEVER, controller.signal);
  controller.abort("why");
  await expect(soon(asleep)).rejects.toBe("why");
});

// The signal outlives its Request, and a listener on it would keep the answer in memory.
test("within leaves no listener on the signal that it hands to the work", async () => {
  const signal = await soon(within(NEVER, undefined, async (own) => own));
  expect(getEventListeners(signal!, "abort")).toEqual([]);
});

test("readBody leaves no listener", async () => {
  const { signal } = new AbortController();
  expect(String(await readBody(new Response("AB"), 2, signal))).toBe("65,66");
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
