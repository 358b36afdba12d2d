// The steps of `spec:verify`, on more servers than the tests in e2e/ have time for.
import { failures } from "../../scripts/spec-verify/behaviour-failures.js";
import { findings } from "../../scripts/spec-verify/assumption-findings.js";
import { runSteps } from "../../scripts/spec-verify/steps.js";
import { answer, type Instance } from "../fake/endpoint.js";
import { archive, type Group, groupWithId, makeGroup, makeGroups } from "../fake/groups.js";
import { clientWith } from "../harness.js";

/** `before` is called with each request's number, and may change the instance. */
async function check(instance: Instance, before?: (number: number) => void) {
  const requests: URL[] = [];
  async function fetch({ url, headers }: Request) {
    const number = requests.push(new URL(url));
    before?.(number);
    const { status, body } = answer(instance, new URL(url), [headers.get("Authorization")!]);
    return Response.json(body, { status });
  }
  const [client, stranger] = [clientWith(fetch), clientWith(fetch, { apiSecret: "wrong" })];
  const outcomes = await runSteps(client, stranger, await client.list());
  const sent = (name: string) => requests.flatMap(({ searchParams }) => searchParams.getAll(name));
  return { outcomes, requests, sent, failed: failures(outcomes), found: findings(outcomes) };
}

const COUNTS = ["all", "readable", "allButThisPagesOmitted", "none"] as const;

describe.each(COUNTS)("with %s as count,", (count) => {
  test.each([0, 1, 2, 3, 12, 50])("%i groups pass, with omitted records or none", async (size) => {
    const groups = [...makeGroups(size), ...makeGroups(3, 50).map(archive)];
    for (const links of ["absolute", "cursor", "none"] as const) {
      for (const omitted of [[], [0], [1, 2, 51]]) {
        const omits = omitted.map((number) => makeGroup(number).id);
        const { failed } = await check({ groups, count, links, omits });
        expect({ links, omitted, failed }).toEqual({ links, omitted, failed: [] });
      }
    }
  });
});

test.each([
  ["the live listing", (number: number) => number === 2],
  ["the later steps", (number: number) => number > 2],
])("a record passes that is omitted only from %s", async (_, isOmitted) => {
  const instance: Instance = { groups: makeGroups(12) };
  const { failed } = await check(instance, (number) => {
    instance.omits = isOmitted(number) ? [makeGroup(5).id] : [];
  });
  expect(failed).toEqual([]);
});

describe.each<[string, (groups: Group[]) => Group[]]>([
  ["gains a first group", (groups) => [makeGroup(99), ...groups]],
  ["gains a last group", (groups) => [...groups, makeGroup(99)]],
  ["loses a group", (groups) => groups.slice(1)],
])("a list that %s, at any moment,", (_, change) => {
  /** Nothing is cut on this server, and it links to every next page. */
  const WRONG = /limit: \d|^nextPage: not sent/;

  test.each([
    [1, "none"],
    [12, "none"],
    [12, "all"],
  ] as const)("gives no wrong finding, from %i groups with %s as count", async (size, count) => {
    const groups = makeGroups(size);
    const { requests } = await check({ groups, count });
    for (let moment = 2; moment <= requests.length; moment += 1) {
      const instance = { groups, count };
      const { found, failed } = await check(instance, (number) => {
        if (number === moment) instance.groups = change(groups);
      });
      expect({ moment, wrong: found.filter((it) => WRONG.test(it)) }).toEqual({
        moment,
        wrong: [],
      });
      // A failure is what tells the owner to run the check again.
      if (count === "all") expect([moment, failed.length > 0]).toEqual([moment, true]);
    }
  });
});

test.each([8, 12, 50, 199])("%i groups are listed in four pages or more", async (size) => {
  const { outcomes } = await check({ groups: makeGroups(size) });
  expect(outcomes.smallPages!.pages.length).toBeGreaterThanOrEqual(4);
});

test.each([
  ["works", false],
  ["fails at once", true],
])("a long list takes few requests if its first listing %s", async (_, fails) => {
  const instance: Instance = { groups: makeGroups(1500) };
  const { requests, outcomes } = await check(instance, (number) => {
    instance.upperBound = fails && number === 2 ? 0 : undefined;
  });
  expect(Boolean(outcomes.liveListing.error)).toBe(fails);
  expect(outcomes.smallPages!.pages).toHaveLength(15);
  expect(requests.length).toBeLessThanOrEqual(40);
});

test.each([
  ["live", (group: Group) => group],
  ["archived", archive],
])("each lookup fills a batch, even of the shortest IDs, if all groups are %s", async (_, make) => {
  const groups = makeGroups(300).map((group, index) => make({ ...group, id: String(index) }));
  const { requests } = await check({ groups });
  const batches = requests.filter(({ searchParams }) =>
    searchParams.get("filter")?.includes(" or "),
  );
  const lists = batches.map(({ searchParams }) => searchParams.get("archived"));
  expect(lists).toEqual([null, null, "true", "true"]);
});

test("the lookup of a short list leaves a group out", async () => {
  const { sent } = await check({ groups: makeGroups(3) });
  expect(sent("filter")).toContain(`id eq '${makeGroup(1).id}' or id eq '${makeGroup(2).id}'`);
});

test("the searches are for the first name of each listing that can be sent", async () => {
  const names = [undefined, 1, "", "🌷".slice(0, 1), "R&D's 🌷", "Welding"];
  const live = names.map((name, index) => Object({ ...makeGroup(index), name }));
  const { sent, failed } = await check({ groups: [...live, archive(groupWithId("Old"))] });
  expect([sent("search"), failed]).toEqual([["R&D's 🌷", "Old", "R&D's 🌷", "Old"], []]);
  expect(sent("filter")).toContain("name eq 'R&D''s 🌷'");
});
