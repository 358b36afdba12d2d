import fc from "fast-check";
import { answer, type Instance, TOKEN } from "../fake/endpoint.js";
import { makeGroup, makeGroups } from "../fake/groups.js";
import { clientWith, drain, ids } from "../harness.js";

const RUNS = { seed: 20241017, numRuns: Number(process.env.RUNS ?? 700) };
const small = (max: number, min = 0) => fc.integer({ min, max });
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), arbitrary);

const scenarios = fc.record({
  size: small(30),
  limit: small(12, 2),
  concurrency: fc.constantFrom(1, 2, 4),
  links: fc.constantFrom(
    "absolute",
    "relative",
    "otherHost",
    "bare",
    "cursor",
    "self",
    "always",
    "none",
  ),
  linkExtras: maybe(fc.constant({ sort: "name" })),
  lastLink: fc.constantFrom(undefined, null, ""),
  count: fc.constantFrom("all", "readable", "allButThisPagesOmitted", "none"),
  cutsLimitTo: maybe(small(8, 2)),
  upperBound: maybe(small(8, 2)),
  ignores: fc.constantFrom("nothing", "nothing", "nothing", "offset", "both"),
  omitted: fc.oneof(fc.constant<number[]>([]), fc.uniqueArray(small(30), { maxLength: 8 })),
  handlesOmitted: fc.boolean(),
  fault: maybe(fc.record({ at: small(10, 1), how: fc.constantFrom("drop", "500", "html") })),
  // One direction at a time: bursts.test.ts mixes them, on servers that give an overlap.
  change: fc.constantFrom("remove", "add"),
  changes: fc.oneof(
    fc.constant([]),
    fc.array(fc.record({ at: small(12, 2), index: small(30) }), { maxLength: 4 }),
  ),
});
type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

/** The cases that the client does not detect, as docs/paging.md lists them. */
function isBlind({ links, count, cutsLimitTo, ignores, omitted, changes }: Scenario) {
  const countHidesOmitted = omitted.length > 0 && count !== "all" && count !== "none";
  const unhinted =
    links === "none" && (count === "none" ? ignores !== "nothing" : countHidesOmitted);
  return (
    (unhinted && cutsLimitTo !== undefined) ||
    (countHidesOmitted && ignores !== "nothing") ||
    (countHidesOmitted && count !== "readable" && changes.length > 0) ||
    (links === "cursor" && count === "none" && changes.length > 0)
  );
}

async function play(scenario: Scenario) {
  const { size, limit, concurrency, ignores, fault, change, changes, handlesOmitted } = scenario;
  const original = makeGroups(size);
  const instance: Instance = {
    ...scenario,
    groups: original,
    omits: ids(scenario.omitted.map(makeGroup)),
    ignoresOffset: ignores !== "nothing",
    ignoresLimit: ignores === "both",
  };
  let requests = 0;
  async function fetch(request: Request) {
    if (++requests > 1000) throw new Error("The listing does not end.");
    for (const [number, { at, index }] of changes.entries()) {
      if (at !== requests) continue;
      const edit = change === "add" ? ([0, makeGroup(100 + number)] as const) : ([1] as const);
      instance.groups = instance.groups.toSpliced(index, ...(edit as [number]));
    }
    if (fault?.at === requests) {
      if (fault.how === "drop") throw new TypeError("fetch failed");
      return new Response("<html>", { status: fault.how === "500" ? 500 : 200 });
    }
    const { body, status } = answer(instance, new URL(request.url), [`Basic ${TOKEN}`]);
    return Response.json(body, { status });
  }

  const told: unknown[] = [];
  const onOmitted = handlesOmitted ? (entry) => told.push(entry.details.id) : undefined;
  const client = clientWith(fetch, { maxRetries: 0 });
  const walk = () => drain(client.paginate({ limit }, { concurrency, onOmitted }));
  const lasting = () => ids(original.filter((group) => instance.groups.includes(group)));
  return { walk, told, lasting, requests: () => requests };
}

test("a listing delivers or reports every lasting group exactly once, or it throws", async () => {
  const endings = new Set<string | undefined>();
  await fc.assert(
    fc.asyncProperty(
      scenarios.filter((scenario) => !isBlind(scenario)),
      async (scenario) => {
        const { walk, told, lasting, requests } = await play(scenario);
        const { got, error } = await walk();
        // Removing a record that `count` never included leaves it as it was.
        const lost = (number) =>
          number < scenario.size && !lasting().includes(makeGroup(number).id);
        fc.pre(scenario.count !== "readable" || !scenario.omitted.some(lost));
        const handed = [...got, ...told];
        expect(new Set(handed).size).toBe(handed.length);
        expect(requests()).toBeLessThan(1000);
        if (!error) expect(handed).toEqual(expect.arrayContaining(lasting()));
        endings.add(error?.kind);
      },
    ),
    RUNS,
  );
  expect(endings).toEqual(
    new Set([undefined, "incomplete", "network", "server", "unexpectedResponse"]),
  );
});

test("a server that pages, and changes at most once, gives no error", () =>
  fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      // Endless empty pages could hide more groups behind a cursor, and so end as `incomplete`.
      fc.pre(!(scenario.linkExtras && scenario.links === "always" && scenario.count === "none"));
      const changes = scenario.changes.slice(0, 1);
      const { walk } = await play({
        ...scenario,
        changes,
        ignores: "nothing",
        fault: undefined,
        handlesOmitted: true,
      });
      expect((await walk()).error).toBeUndefined();
    }),
    RUNS,
  ));
