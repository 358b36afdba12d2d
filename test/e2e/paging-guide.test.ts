// Runs each sample of docs/paging.md against the fake.
import { archive, groupWithId, makeGroup, makeGroups } from "../fake/groups.js";
import { INTERNAL_ERROR, OUTAGE } from "../fake/replies.js";
import type { FakeOptions } from "../fake/server.js";
import { editingPages, ids, serve } from "../harness.js";
import { compileSamples, consumerOf, pack } from "./consumer.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()));
  const names = [
    "list",
    "progress",
    "cancel",
    "faster",
    "omitted",
    "pages",
    "lookup",
    "both",
    "recover",
  ];
  await compileSamples(consumer, samples(read("docs/paging.md")), names);
});

const run = (name: string, env: object) => consumer.run(process.execPath, [`${name}.mjs`], env);

test.each([
  ["list", "78M2aGebq5MjhKafN Machine maintenance team\n450 live groups\n"],
  ["progress", "Read 200 of 450\nRead 399 of 450\nRead 450 of 450\n"],
  ["cancel", "450 groups\n"],
  ["faster", "450 groups\n"],
  ["omitted", "450 groups\n"],
  ["lookup", "78M2aGebq5MjhKafN Machine maintenance team\ng56RCoZCtzv7borvp not found\n"],
  ["recover", "450 groups\n"],
])("the %s sample runs", async (name, output) => {
  const { fake } = await serve();
  expect(await run(name, fake.environment)).toBe(output);
});

describe("the sample for both kinds of group", () => {
  const live = groupWithId("g56RCoZCtzv7borvp");
  const archived = archive(live);

  test.each([
    ["is live", live, live],
    ["is archived", archived, archived],
    ["is restored after the first request", archived, live],
    ["is archived after the first request", live, archived],
  ])("finds one that %s", async (_, before, after) => {
    const { fake } = await serve({
      groups: [makeGroup(0), before],
      intercept({ number }) {
        if (number === 2) fake.options.groups = [makeGroup(0), after];
        return undefined;
      },
    });
    const print = `console.log(byId.get("${live.id}").archived);`;
    consumer.write("which.mjs", consumer.read("both.mjs") + print);
    const wasNeverLive = ![before, after].includes(live);
    expect(await run("which", fake.environment)).toBe(`2 found\n${wasNeverLive}\n`);
  });
});

test("the cancel sample ends a listing that hangs", async () => {
  const { fake } = await serve({ intercept: () => "handled" });
  // This comes before the client's own timeout of 30 s, which would end the listing too.
  const deadline = 'setTimeout(() => { throw new Error("It still hangs."); }, 15_000).unref();';
  consumer.write("impatient.mjs", deadline + consumer.read("cancel.mjs"));
  consumer.replace("impatient.mjs", /60_?000/, "100");
  expect(await run("impatient", fake.environment)).toBe("The listing took too long.\n");
});

test("the omitted sample names the record, and goes on", async () => {
  const { id } = makeGroup(300);
  const { fake } = await serve({ omits: [id] });
  expect(await run("omitted", fake.environment)).toBe(
    `Could not read ${id} generic.internal\n449 groups\n`,
  );
});

test("the recover sample starts afresh, so a deletion during the outage hides no group", async () => {
  const { fake, groups } = await serve({
    intercept({ number }) {
      if (number === 2) fake.options.groups = groups.slice(2);
      return [2, 3, 4].includes(number) ? OUTAGE : undefined;
    },
  });
  expect(await run("recover", fake.environment)).toBe("448 groups\n");
  expect(fake.requests[4]).toEqual(fake.requests[0]);
});

describe("the sample for one page at a time", () => {
  const groups = makeGroups(25);
  // At five to a page: the first record, the last of a page, a whole page, and the last record.
  const omits = [0, 9, 15, 16, 17, 18, 19, 24].map((number) => makeGroup(number).id);

  test.each<[string, Partial<FakeOptions>]>([
    ["pages as usual", {}],
    ["cuts pages down", { cutsLimitTo: 3 }],
    ["refuses a limit above 1", { upperBound: 1, defaultLimit: 1 }],
    ["ignores limit", { ignoresLimit: true }],
    ["sends no count", { count: "none" }],
    ["sends no nextPage", { links: "none" }],
    ["sends a nextPage with every page", { links: "always" }],
    ["omits records", { omits }],
    ["omits records, and leaves them out of count", { omits, count: "readable" }],
    ["omits records with no ID", { omits, omitsAnonymously: true }],
    [
      "cuts, omits, and sends no count or link",
      { cutsLimitTo: 3, omits, count: "none", links: "none" },
    ],
    ["has no group", { groups: [] }],
  ])("reads each record once from a server that %s", async (_, options) => {
    const { fake } = await serve({ groups, defaultLimit: 5, ...options });
    const expected = fake.options.groups.map(({ id, name }) => {
      if (!options.omits?.includes(id)) return `${id} ${name}`;
      return `Could not read ${options.omitsAnonymously ? undefined : id}`;
    });
    const lines = (await run("pages", fake.environment)).match(/.+/g) ?? [];
    expect(lines.toSorted()).toEqual(expected.toSorted());
  });

  test("takes the offset as text, as it comes from a query string", async () => {
    const { fake, groups } = await serve({ groups: makeGroups(45), defaultLimit: 20 });
    consumer.write("text.mjs", consumer.read("pages.mjs"));
    consumer.replace("text.mjs", "await getPage(offset)", "await getPage(String(offset))");
    expect((await run("text", fake.environment)).match(/^\w+/gm)).toEqual(ids(groups));
  });

  test("throws a failed request, rather than ending there", async () => {
    const { fake } = await serve({
      intercept: ({ number }) => (number === 2 ? INTERNAL_ERROR : undefined),
    });
    await expect(run("pages", fake.environment)).rejects.toThrow("TulipError: HTTP 500");
  });

  test("ends early if the server filters after it cuts the page, as the guide warns", async () => {
    const hidden = ids(groups.slice(5, 10));
    const { fake } = await serve({
      groups,
      defaultLimit: 5,
      ...editingPages((page) => (page.items = page.items.filter(({ id }) => !hidden.includes(id)))),
    });
    expect((await run("pages", fake.environment)).match(/^\w+/gm)).toEqual(ids(groups.slice(0, 5)));
  });

  test("skips a group after a deletion, as the guide warns", async () => {
    const { fake } = await serve({
      groups,
      defaultLimit: 5,
      intercept({ number }) {
        if (number === 2) fake.options.groups = groups.slice(1);
        return undefined;
      },
    });
    const output = await run("pages", fake.environment);
    expect(groups.filter(({ id }) => !output.includes(id))).toEqual([groups[5]]);
  });
});
