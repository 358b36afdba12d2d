// Any number of additions and removals between the first requests, on a server that honours offset.
// The last tests add answers that are falsely empty.
import fc from "fast-check";
import { groupWithId } from "../fake/groups.js";
import { cutPage, type Paging } from "../fake/pages.js";
import { findRefusal } from "../fake/query.js";
import { badRequest } from "../fake/replies.js";
import { clientWith, drain, ids, lettered } from "../harness.js";

const RUNS = { seed: 20241017, numRuns: Number(process.env.RUNS ?? 200) };

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const place = between(0, 30);
/** A replacement leaves `count` as it was, which makes it the hardest change to see. */
const change = fc.oneof(
  { arbitrary: fc.record({ remove: place, add: place }), weight: 6 },
  { arbitrary: fc.record({ add: place }), weight: 1 },
  { arbitrary: fc.record({ remove: place }), weight: 1 },
);

interface Scenario {
  size: number;
  limit: number;
  /** The server cuts a larger `limit` down to this, or refuses one above that. */
  cutsLimitTo?: number;
  upperBound?: number;
  offset: number;
  /** The changes before the second request to reach the server, before the third, and so on. */
  bursts: { add?: number; remove?: number }[][];
  /** How many turns of the event loop each request takes to reach the server. */
  delays: number[];
  /** For each request, the place of the record that the server omits, if it omits one. */
  omissions: readonly (number | null)[];
  /** In place of those, records that the server omits in every request from this pass on. */
  unreadable?: { fromPass: number; ids: string[] };
  handlesOmitted: boolean;
  /** So many requests, from the nth to reach the server, get a falsely empty page. */
  fault?: { from: number; lasts: number; count: "none" | "zero" | "true"; hasLink: boolean };
}

const plain = {
  size: between(6, 16),
  limit: between(1, 4),
  offset: fc.constant(0),
  bursts: fc.array(fc.array(change, { maxLength: 8 }), { minLength: 2, maxLength: 7 }),
  delays: fc.array(between(0, 3), { minLength: 12, maxLength: 12 }),
  omissions: fc.constant([]),
  handlesOmitted: fc.constant(false),
};
/** The lists are short, so that coincidences are common. */
const mixed = {
  ...plain,
  size: between(4, 9),
  offset: fc.constantFrom(0, 0, 1, 1, 2),
  bursts: fc.array(fc.array(change, { maxLength: 4 }), { minLength: 3, maxLength: 7 }),
  omissions: fc.array(fc.option(place, { freq: 2 }), { minLength: 8, maxLength: 8 }),
  handlesOmitted: fc.boolean(),
};
/** Each page is smaller than was asked for. One burst or two leave a pass looking nearly right. */
const tooLarge = {
  ...plain,
  size: between(4, 9),
  limit: fc.constantFrom(5, 200),
  bursts: fc.array(fc.array(change, { minLength: 2, maxLength: 4 }), {
    minLength: 1,
    maxLength: 2,
  }),
};

const withFault = (lasts: fc.Arbitrary<number>) => ({
  ...plain,
  size: between(3, 9),
  bursts: fc.array(fc.array(change, { maxLength: 3 }), { minLength: 1, maxLength: 3 }),
  // A list that is empty from the start is among the cases that cannot be seen.
  fault: fc.record({
    from: between(2, 5),
    lasts,
    count: fc.constantFrom("none", "zero", "true"),
    hasLink: fc.boolean(),
  }),
});

const withUnreadable = {
  ...withFault(fc.constantFrom(1, 2, Infinity)),
  // At a `limit` of 1, the second page need not overlap, so too low a `count` can go unseen.
  limit: between(2, 4),
  unreadable: fc.record({
    fromPass: fc.constantFrom(1, 1, 2),
    ids: fc.subarray([..."abcde"], { minLength: 1, maxLength: 2 }),
  }),
  handlesOmitted: fc.constantFrom(true, true, false),
};

function omittedIds(list: string[], number: number, pass: number, scenario: Scenario) {
  const { omissions, unreadable } = scenario;
  if (unreadable) return pass < unreadable.fromPass ? [] : unreadable.ids;
  const at = omissions[number - 1] ?? null;
  return at === null ? [] : list.slice(at % list.length).slice(0, 1);
}

function afterFault(page: ReturnType<typeof cutPage>, number: number, { fault }: Scenario) {
  if (!fault || number < fault.from || number >= fault.from + fault.lasts) return page;
  const count = { none: undefined, zero: 0, true: page.count }[fault.count];
  return { items: [], count, nextPage: fault.hasLink ? page.nextPage : undefined };
}

async function play(scenario: Scenario, paging: Paging, concurrency: number) {
  const { size, limit, offset, bursts, delays, handlesOmitted } = scenario;
  const { cutsLimitTo, upperBound } = scenario;
  const original = lettered("abcdefghijklmnop".slice(0, size));
  const groups = [...original];
  const pages: string[] = [];
  let [sent, arrived, added, passes] = [0, 0, 0, 0];

  const client = clientWith(async ({ url }) => {
    const refusal = findRefusal(new URL(url).searchParams, upperBound);
    if (refusal) return Response.json(badRequest(refusal).body, { status: 400 });
    const number = ++sent;
    for (let turns = delays[number] ?? 0; turns > 0; turns--) await new Promise(setImmediate);
    for (const edit of bursts[arrived - 1] ?? []) {
      if (edit.remove !== undefined) groups.splice(edit.remove % groups.length, 1);
      if (edit.add !== undefined)
        groups.splice(edit.add % (groups.length + 1), 0, groupWithId(`+${added++}`));
    }
    arrived += 1;
    if (new URL(url).searchParams.get("offset") === String(offset)) passes += 1;
    const omits = omittedIds(ids(groups), arrived, passes, scenario);
    const page = cutPage(groups, new URL(url), { ...paging, cutsLimitTo, omits });
    pages[number - 1] = ids(page.items!).toSorted().join();
    return Response.json(afterFault(page, arrived, scenario));
  });

  const told: string[] = [];
  const onOmitted = handlesOmitted ? (entry) => told.push(entry.details.id) : undefined;
  const result = await drain(client.paginate({ limit, offset }, { concurrency, onOmitted }));
  const lasting = ids(original.slice(offset).filter((group) => groups.includes(group)));
  return { ...result, told, lasting, firstPageCameAgain: pages[0] === pages[1] };
}

/** Gives the share of listings that ended with no error. */
async function expectNoLoss(
  scenarios: fc.Arbitrary<Scenario>,
  paging: Paging,
  concurrency: number,
  runs = RUNS,
) {
  let completed = 0;
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const outcome = await play(scenario, paging, concurrency);
    const { got, error, told, lasting, firstPageCameAgain } = outcome;
    // The Paging guide lists this among the cases that cannot be seen.
    fc.pre(!(scenario.cutsLimitTo && paging.links === "none" && firstPageCameAgain));
    expect(new Set(got).size).toBe(got.length);
    if (error) return expect(error.kind).toBe("incomplete");
    // An empty answer can hide the very record that `count` leaves out: the count is then too low.
    const uncounted = paging.count === "readable" ? scenario.unreadable?.ids : [];
    const expected = lasting.filter((id) => !uncounted?.includes(id));
    expect([...got, ...told]).toEqual(expect.arrayContaining(expected));
    completed += 1;
  });
  await fc.assert(property, runs);
  return completed / runs.numRuns;
}

describe.each<[string, fc.Arbitrary<Scenario>, number]>([
  ["from the start", fc.record(plain), 0.95],
  ["from an offset, with omitted records", fc.record(mixed), 0.5],
  ["on a server that cuts the size", fc.record({ ...tooLarge, cutsLimitTo: between(2, 4) }), 0.95],
  [
    "on a server that refuses the size",
    fc.record({ ...tooLarge, upperBound: between(2, 4) }),
    0.95,
  ],
])("%s", (_, scenarios, leastCompleted) => {
  describe.each([1, 4])("at concurrency %i", (concurrency) => {
    test.each([
      ["all", "absolute"],
      ["all", "none"],
      ["none", "absolute"],
      ["none", "none"],
    ] as const)(
      "with count %s and links %s, every lasting group comes once, or the listing throws",
      async (count, links) => {
        const completed = await expectNoLoss(scenarios, { count, links }, concurrency);
        // A client that always threw would lose nothing silently either.
        expect(completed).toBeGreaterThan(leastCompleted);
      },
    );
  });
});

describe.each([1, 4])("with count and offset links, at concurrency %i", (concurrency) => {
  // Few walks meet the coincidence that hides a group.
  const runs = { ...RUNS, numRuns: 3 * RUNS.numRuns };

  test.each([
    ["pass", between(1, 2), 0.9],
    ["last", fc.constant(Infinity), 0.1],
  ])("falsely empty answers that %s lose no group", async (_, lasts, leastCompleted) => {
    const paging = { count: "all", links: "absolute" } as const;
    const completed = await expectNoLoss(fc.record(withFault(lasts)), paging, concurrency, runs);
    expect(completed).toBeGreaterThan(leastCompleted);
  });

  test.each(["all", "readable", "allButThisPagesOmitted"] as const)(
    "nor do they beside omitted records, with count %s",
    async (count) => {
      const paging = { count, links: "absolute" } as const;
      const completed = await expectNoLoss(fc.record(withUnreadable), paging, concurrency, runs);
      expect(completed).toBeGreaterThan(0.3);
    },
  );
});
