// A list that is empty on a later pass. A fault looks like that, and so does a real deletion.
import { makeGroups } from "../fake/groups.js";
import type { FakeOptions } from "../fake/server.js";
import { drain, ids, serve } from "../harness.js";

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

describe("a loop that deletes each group as it reads it", () => {
  async function deleteAll(size: number, options: Partial<FakeOptions>, offset = 0) {
    const { client, fake } = await serve({ ...options, groups: makeGroups(size) });
    function remove(id: string) {
      fake.options.groups = fake.options.groups.filter((group) => group.id !== id);
    }
    const onOmitted = (entry) => remove(entry.details.id);
    for await (const { id } of client.paginate({ offset }, { onOmitted })) remove(id);
    return fake.options.groups;
  }

  test.each<[number, Partial<FakeOptions>]>([
    [450, {}],
    [450, { links: "none" }],
    [450, { ignoresLimit: true }],
    [200, { links: "none" }],
    [200, { links: "none", omits: ids(makeGroups(1)) }],
    [600, { links: "none" }],
  ])("gets all %i groups from the server %j", async (size, options) => {
    await expect(deleteAll(size, options)).resolves.toEqual([]);
  });

  test("from an offset is told that groups may have moved, and not that some are unread", () =>
    expect(deleteAll(300, { links: "none" }, 100)).rejects.toThrow("moved to before offset 100"));
});
