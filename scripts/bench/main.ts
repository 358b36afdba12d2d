import { cpus } from "node:os";
import { floor, octokit, ours, plainLoop } from "./contenders.js";
import { heapHeld, race } from "./measure.js";

const SLOW = { size: 10_000, latencyMs: 40, rounds: 5 };
const SMALL = { size: 10_000, latencyMs: 0, rounds: 15 };
const LARGE = { size: 100_000, latencyMs: 0, rounds: 31 };

console.log(
  `Against the fake, on Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model ?? "?"}`,
);

const contenders = { ours: ours(), floor, plainLoop, octokit };
const slow = await race(SLOW, { ...contenders, oursAt8: ours(8) });
const large = await race(LARGE, contenders);
const small = await race(SMALL, contenders);
console.log("\nMedian ms");
console.table({
  "10,000 groups, 40 ms": round(slow),
  "10,000 groups": round(small),
  "100,000 groups": round(large),
});

const fasterPeer = Math.min(slow.plainLoop, slow.octokit);
console.log("\nRatios");
console.table(
  round(
    {
      "40 ms: speed-up over the faster peer at concurrency 8 (at least 5.8)":
        fasterPeer / slow.oursAt8,
      "40 ms: time against the faster peer, by default (at most 1.05)": slow.ours / fasterPeer,
      "100,000 groups: time against the floor (at most 1.15)": large.ours / large.floor,
      "100,000 groups: time against the plain loop": large.ours / large.plainLoop,
      "100,000 groups: time against 10,000 (10 is linear)": large.ours / small.ours,
    },
    2,
  ),
);

console.log("\nMB of heap held at the last group");
console.table(
  round(
    {
      "10,000 streamed": (await heapHeld(SMALL, ours())) / 1e6,
      "100,000 streamed": (await heapHeld(LARGE, ours())) / 1e6,
      "100,000 streamed at concurrency 8": (await heapHeld(LARGE, ours(8))) / 1e6,
      "100,000 kept, for comparison": (await heapHeld(LARGE, ours(), true)) / 1e6,
    },
    1,
  ),
);

function round(figures: Record<string, number>, digits = 0): Record<string, number> {
  return Object.fromEntries(
    Object.entries(figures).map(([name, n]) => [name, Number(n.toFixed(digits))]),
  );
}
