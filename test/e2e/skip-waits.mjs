// For `node --import`. Every wait of a program and of its client ends at once. The file `clock`
// holds the milliseconds that were skipped, so that a fake can count a quota by them.
import { writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

let skippedMs = 0;

function skip(ms) {
  skippedMs += ms;
  writeFileSync("clock", String(skippedMs));
}

skip(0);

// The shortest waits are the worst case under a quota.
Math.random = () => 0;

timers.setTimeout = async (ms) => skip(ms);
syncBuiltinESMExports();

// A request's timeout and the timers of `fetch` stay real, so this looks at who calls.
const { setTimeout } = globalThis;
globalThis.setTimeout = (callback, ms, ...args) => {
  if (!new Error().stack.includes("/sleep.js")) return setTimeout(callback, ms, ...args);
  skip(ms);
  return setTimeout(callback, 0);
};
