// Any number of additions and removals between the first requests, on a server that honours offset.
import fc from "fast-check";
import { groupWithId } from "../fake/groups.js";
import { cutPage } from "../fake/pages.js";
import { clientWith, drain, ids, lettered } from "../harness.js";

const RUNS = { seed: 20241017, numRuns: Number(process.env.RUNS ?? 200) };

const place = fc.noBias(fc.nat(30));
/** A replacement leaves `count` as it was, which makes it the hardest change to see. */
const change = fc.oneof(
  { arbitrary: fc.record({ remove: place, add: place }), weight: 6 },
  { arbitrary: fc.record({ add: place }), weight: 1 },
  { arbitrary: fc.record({ remove: place }), weight: 1 },
);
const scenarios = fc.record({
  size: fc.noBias(fc.integer({ min: 6, max: 16 })),
  limit: fc.noBias(fc.integer({ min: 1, max: 4 })),
  /** The changes before the second request, those before the third, and so on. */
  bursts: fc.array(fc.array(change, { maxLength: 8 }), { minLength: 2, maxLength: 7 }),
});

describe.each([1, 4])("at concurrency %i", (concurrency) => {
  test.each([
    ["all", "absolute"],
    ["all", "none"],
    ["none", "absolute"],
    ["none", "none"],
  ] as const)(
    "with count %s and links %s, every lasting group comes once, or the listing throws",
    async (count, links) => {
      let completed = 0;
      const property = fc.asyncProperty(scenarios, async ({ size, limit, bursts }) => {
        const original = lettered("abcdefghijklmnop".slice(0, size));
        const groups = [...original];
        let requests = 0;
        let added = 0;
        const client = clientWith(async ({ url }) => {
          for (const edit of bursts[requests - 1] ?? []) {
            if ("remove" in edit) groups.splice(edit.remove % groups.length, 1);
            if ("add" in edit) {
              groups.splice(edit.add % (groups.length + 1), 0, groupWithId(`new${added++}`));
            }
          }
          requests += 1;
          return Response.json(cutPage(groups, new URL(url), { count, links }));
        });

        const { got, error } = await drain(client.paginate({ limit }, { concurrency }));
        expect(new Set(got).size).toBe(got.length);
        if (error) return expect(error.kind).toBe("incomplete");
        const lasting = original.filter((group) => groups.includes(group));
        expect(got).toEqual(expect.arrayContaining(ids(lasting)));
        completed += 1;
      });
      await fc.assert(property, RUNS);
      // A client that always threw would lose nothing silently either.
      expect(completed / RUNS.numRuns).toBeGreaterThan(0.95);
    },
    600_000,
  );
});
