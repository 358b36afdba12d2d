// A list that turns empty during a listing. A fault looks like that, and so does a real deletion.
import { makeGroup, makeGroups } from "../fake/groups.js";
import type { FakeOptions } from "../fake/server.js";
import { clientOn, drain, ids, serve } from "../harness.js";

const EMPTIED = {
  kind: "incomplete",
  retryable: true,
  message: expect.stringContaining("the list came back empty"),
};

describe.each<[Partial<FakeOptions>, object]>([
  [{}, { items: [], count: 0 }],
  [{}, { items: [] }],
  [{ links: "none" }, { items: [], count: 0 }],
  [{ links: "cursor" }, { items: [], count: 0 }],
  [{ count: "none" }, { items: [] }],
  [
    { count: "none", links: "none" },
    { items: [], count: 0 },
  ],
])("on the server %j, a fault that answers %j", (options, body) => {
  /** The fault starts at the second request. */
  const serveFault = (last: number, more = {}) =>
    serve({
      ...options,
      ...more,
      intercept: ({ number }) => (number > 1 && number <= last ? { status: 200, body } : undefined),
    });

  test("loses no group if it passes", async () => {
    const { client, groups } = await serveFault(3);
    expect(await drain(client.paginate())).toEqual({ got: ids(groups) });
  });

  test.each([0, 100])("is a retryable error if it lasts, from offset %i", async (offset) => {
    const { client } = await serveFault(Infinity);
    expect((await drain(client.paginate({ offset }))).error).toMatchObject(EMPTIED);
  });

  test("does the same to getByIds", async () => {
    const wanted = ids(makeGroups(5));
    const passing = await serveFault(3, { cutsLimitTo: 2 });
    expect([...(await passing.client.getByIds(wanted)).keys()]).toEqual(wanted);
    const lasting = await serveFault(Infinity, { cutsLimitTo: 2 });
    await expect(lasting.client.getByIds(wanted)).rejects.toMatchObject(EMPTIED);
  });
});

test.each(["all", "none"] as const)(
  "with count %s, a list that is empty from the start takes one request",
  async (count) => {
    const { client, fake } = await serve({ groups: [], count });
    expect([await drain(client.paginate()), fake.requests.length]).toEqual([{ got: [] }, 1]);
  },
);

test("a list that has a count, and then only says that it is empty, is an error", async () => {
  const { client } = clientOn((_, number) => ({ items: [], count: number === 1 ? 450 : 0 }));
  expect((await drain(client.paginate())).error).toMatchObject(EMPTIED);
});

describe.each(["readable", "allButThisPagesOmitted"] as const)(
  "with count %s, an omitted record does not make an empty page look like the end",
  (count) => {
    const groups = makeGroups(201);
    const omitted = groups[7]!.id;
    const others = ids(groups).filter((id) => id !== omitted);

    /** Page 1 holds as many records as `count`, and links to the one that is left. */
    async function list(isEmpty: (number: number) => boolean, omitsFrom: number, options = {}) {
      const { client, fake } = await serve({ groups, count });
      fake.options.intercept = ({ number }) => {
        if (number >= omitsFrom) fake.options.omits = [omitted];
        return isEmpty(number) ? { status: 200, body: { items: [] } } : undefined;
      };
      return drain(client.paginate({}, options));
    }

    test("if the fault passes", async () => {
      const result = await list((number) => number === 2, 1, { onOmitted() {} });
      expect(result).toEqual({ got: others });
    });

    test("if it comes in every pass", async () => {
      const { error } = await list((number) => number % 2 === 0, 1, { onOmitted() {} });
      expect(error).toHaveProperty("kind", "incomplete");
    });

    test("if only a later pass omits the record, with no onOmitted", async () => {
      expect(await list((number) => number === 2 || number === 4, 3)).toEqual({ got: ids(groups) });
    });
  },
);

describe("after a change, no group is lost to an empty answer", () => {
  const added = makeGroup(999);

  test.each<[string, number, Partial<FakeOptions>, (groups) => typeof groups, object]>([
    [
      "that ends a pass whose count has risen",
      399,
      {},
      (groups) => groups.toSpliced(250, 0, added),
      { items: [], count: 0 },
    ],
    [
      "that opens the second pass",
      201,
      {},
      (groups) => [...groups.slice(2), added],
      { items: [], count: 0 },
    ],
    [
      "that ends a pass at exactly count records",
      400,
      {},
      (groups) => groups.slice(1).toSpliced(250, 0, added),
      { items: [] },
    ],
    [
      "that opens the second pass, and links on",
      250,
      { count: "none" },
      (groups) => groups.slice(2),
      { items: [], nextPage: "?offset=200" },
    ],
  ])("%s", async (_, size, options, change, body) => {
    async function listWithFaultUntil(last: number) {
      const { client, fake, groups } = await serve({ ...options, groups: makeGroups(size) });
      fake.options.intercept = ({ number }) => {
        if (number === 2) fake.options.groups = change(groups);
        return number >= 3 && number <= last ? { status: 200, body } : undefined;
      };
      const { got, error } = await drain(client.paginate());
      return { lost: ids(fake.options.groups).filter((id) => !got.includes(id)), error };
    }
    expect(await listWithFaultUntil(3)).toEqual({ lost: [] });
    expect((await listWithFaultUntil(Infinity)).error).toMatchObject({
      kind: "incomplete",
      retryable: true,
    });
  });
});

const CAME_BACK_EMPTY = "the list came back empty during the listing";

test.each([
  [0, {}, { items: [], count: 0 }, CAME_BACK_EMPTY],
  [0, {}, { items: [] }, CAME_BACK_EMPTY],
  [
    0,
    {},
    { items: [], count: 1000 },
    "the server sent fewer records than its count (the last pass began at offset 0 and got 0, with a count of 1000)",
  ],
  [
    100,
    {},
    { items: [], count: 1000 },
    "the server sent fewer records than its count (the last pass began at offset 100 and got 0, with a count of 1000)",
  ],
  [100, {}, { items: [], count: 0 }, CAME_BACK_EMPTY],
  [0, { count: "none" } as const, { items: [], count: 0 }, CAME_BACK_EMPTY],
])(
  "from offset %i of the server %j, the error after %j says that %s",
  async (offset, options, body, reason) => {
    const { client } = await serve({
      ...options,
      groups: makeGroups(1000),
      intercept: ({ number }) => (number > 4 ? { status: 200, body } : undefined),
    });
    const { got, error } = await drain(client.paginate({ offset }));
    expect([got.length, error?.message]).toEqual([797, expect.stringContaining(`: ${reason}. `)]);
  },
);

describe.each<[number, Partial<FakeOptions>]>([
  [600, {}],
  [600, { links: "none" }],
  [450, { count: "none" }],
  [200, { links: "none" }],
])("deleting all %i groups of the server %j", (size, options) => {
  async function deleteAll(read) {
    const { client, fake } = await serve({ ...options, groups: makeGroups(size) });
    for await (const { id } of await read(client.paginate())) {
      fake.options.groups = fake.options.groups.filter((group) => group.id !== id);
    }
    return fake.options.groups;
  }

  test("inside the loop looks like that fault", () =>
    expect(deleteAll((listing) => listing)).rejects.toMatchObject(EMPTIED));

  test("works after toArray()", () =>
    expect(deleteAll((listing) => listing.toArray())).resolves.toEqual([]));
});
