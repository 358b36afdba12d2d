// For `node --import`. Every wait of a program and of its client ends at once. The file `clock`
// holds the milliseconds that were skipped, so that a fake can count a quota by them. Each line of
// `console.error` starts with that time, and `AbortSignal.timeout` goes by it.
/* global AbortController, AbortSignal, clearTimeout, console, DOMException, process */
import { writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

const MAX_HOURS = 2;
const { LONGEST_WAITS, SKIP_TIMEOUTS } = process.env;
const { setTimeout } = globalThis;
const { error } = console;

let now = 0;
/** The program's one `AbortSignal.timeout`, until it comes. */
let deadline;

function moveTo(time) {
  now = time;
  writeFileSync("clock", String(now));
  if (now > MAX_HOURS * 3_600_000) throw new Error(`It still runs after ${MAX_HOURS} hours.`);
}

/** A timer that stops at the deadline on its way, where the program may clear it. */
function skip(callback, ms) {
  const end = now + ms;
  const timer = setTimeout(() => {
    if (!deadline || deadline.time > end) {
      moveTo(end);
      return callback();
    }
    const { time, controller } = deadline;
    deadline = undefined;
    moveTo(time);
    timer.refresh();
    controller.abort(new DOMException("The deadline came.", "TimeoutError"));
  });
  return timer;
}

moveTo(0);

// The shortest waits are the worst case under a quota, and the longest under a limit on time.
Math.random = () => (LONGEST_WAITS ? 0.999 : 0);

console.error = (...parts) => error(`${Math.ceil(now)} ms:`, ...parts);

AbortSignal.timeout = (ms) => {
  deadline = { time: now + ms, controller: new AbortController() };
  return deadline.controller.signal;
};

timers.setTimeout = (ms, value, { signal } = {}) =>
  new Promise((resolve, reject) => {
    const timer = skip(() => resolve(value), ms);
    signal?.addEventListener("abort", () => (clearTimeout(timer), reject(signal.reason)));
  });
syncBuiltinESMExports();

// The timers of `fetch` stay real, and so does a request's timeout unless the server is silent. So
// this looks at who calls.
const CALLERS = SKIP_TIMEOUTS ? /\/transport\/(sleep|deadline)\.js/ : /\/transport\/sleep\.js/;
globalThis.setTimeout = (callback, ms, ...args) => {
  const [, , caller] = new Error().stack.split("\n");
  return CALLERS.test(caller) ? skip(callback, ms) : setTimeout(callback, ms, ...args);
};
