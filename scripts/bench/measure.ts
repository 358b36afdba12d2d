import assert from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import type { Contender } from "./contenders.js";

export interface Work {
  size: number;
  latencyMs: number;
  rounds: number;
}

/** Each contender's median time in ms. They take turns, after a round of warming up. */
export function race<Name extends string>(
  work: Work,
  contenders: Record<Name, Contender>,
): Promise<Record<Name, number>> {
  return withServer(work, async (baseUrl) => {
    const lanes = Object.entries<Contender>(contenders).map(([name, list]) => ({
      name,
      list,
      times: [] as number[],
    }));
    for (let round = 0; round <= work.rounds; round++) {
      for (const { name, list, times } of round % 2 ? lanes : lanes.toReversed()) {
        heapInUse(); // So that nobody pays for another's garbage.
        let listed = 0;
        const started = performance.now();
        await list(baseUrl, () => listed++);
        if (round > 0) times.push(performance.now() - started);
        assert.equal(listed, work.size, `${name} listed ${listed} of ${work.size} groups`);
      }
    }
    const medians = lanes.map(({ name, times }) => [
      name,
      times.sort((a, b) => a - b)[times.length >> 1],
    ]);
    return Object.fromEntries(medians) as Record<Name, number>;
  });
}

/** The bytes of heap that a listing holds when it reaches its last group. */
export function heapHeld(work: Work, list: Contender, keepGroups = false): Promise<number> {
  return withServer(work, async (baseUrl) => {
    const kept: unknown[] = [];
    const before = heapInUse();
    let held = NaN;
    let listed = 0;
    await list(baseUrl, (group) => {
      if (keepGroups) kept.push(group);
      if (++listed === work.size) held = heapInUse() - before;
    });
    return held;
  });
}

function heapInUse(): number {
  assert(globalThis.gc, "Run this with `npm run bench`, which exposes the garbage collector.");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function withServer<Result>(
  work: Work,
  use: (baseUrl: string) => Promise<Result>,
): Promise<Result> {
  const server = fork(
    new URL("server.ts", import.meta.url),
    [work.size, work.latencyMs].map(String),
  );
  try {
    const [baseUrl] = (await once(server, "message")) as [string];
    return await use(baseUrl);
  } finally {
    server.disconnect();
  }
}
