import { idFilter, TulipError } from "../../src/index.js";
import { archive, groupWithId, makeGroup, makeGroups } from "../fake/groups.js";
import { omission } from "../fake/replies.js";
import { clientOn, clientWith, ids, lettered, serve } from "../harness.js";

test("finds each ID once, and leaves unknown ones out", async () => {
  const { client, fake } = await serve();
  const group = makeGroup(300);
  expect(await client.getByIds([group.id, "unknown", group.id])).toEqual(
    new Map([[group.id, group]]),
  );
  expect(fake.requests.map((url) => url.searchParams.get("filter"))).toEqual([
    `id eq '${group.id}' or id eq 'unknown'`,
  ]);
});

describe("an ID with white space around it", () => {
  async function lookUp(held: string[], given: string[], omits: string[] = []) {
    const { client, fake } = await serve({ groups: held.map(groupWithId), omits });
    const found = await client.getByIds(given, { onOmitted() {} });
    const filter = fake.requests[0]?.searchParams.get("filter");
    return { found: Object.fromEntries([...found].map(([key, { id }]) => [key, id])), filter };
  }

  test.each([
    ["a\r\nb\r\n".split("\n"), { "a\r": "a", "b\r": "b" }],
    ["a, b".split(","), { a: "a", " b": "b" }],
    [["\uFEFFa", "\tb\u00A0"], { "\uFEFFa": "a", "\tb\u00A0": "b" }],
    [["a", " a", "a "], { a: "a", " a": "a", "a ": "a" }],
    [["c ", "a b"], {}],
  ])("is found under the key that was given, among %j", async (given, expected) => {
    expect((await lookUp(["a", "b"], given)).found).toEqual(expected);
  });

  test("gives the exact match if there is one", async () => {
    expect((await lookUp(["a", "a "], ["a ", " a"])).found).toEqual({ "a ": "a ", " a": "a" });
  });

  test("gives no other group if the exact match was omitted", async () => {
    expect((await lookUp(["a", "a "], ["a "], ["a "])).found).toEqual({});
  });

  test("is asked for once in each spelling, and never as an empty ID", async () => {
    const { filter } = await lookUp([], ["a ", "a", " "]);
    expect(filter).toBe("id eq 'a ' or id eq 'a' or id eq ' '");
  });

  test("stays as it is in idFilter", () => {
    expect(idFilter([" a\r"])).toBe("id eq ' a\r'");
  });
});

test("sends nothing for no IDs", async () => {
  const { client, fake } = await serve();
  expect(await client.getByIds([])).toEqual(new Map());
  expect(fake.requests).toEqual([]);
});

test.each([
  ["an ordinary server", {}],
  ["a server with cursors and pages of 50", { upperBound: 50, links: "cursor" as const }],
])("looks up 1,000 IDs in at most 30 short requests, on %s", async (_, options) => {
  const { client, fake, groups } = await serve({ groups: makeGroups(1000), ...options });
  expect([...(await client.getByIds(ids(groups))).values()]).toEqual(groups);
  expect(fake.requests.length).toBeLessThanOrEqual(30);
  expect(Math.max(...fake.requests.map((url) => url.href.length))).toBeLessThanOrEqual(2048);
});

test("measures a URL as it is sent, base included", async () => {
  const lengths: number[] = [];
  const fetch = async ({ url }) => (lengths.push(url.length), Response.json({ items: [] }));
  const awkward = Array.from({ length: 200 }, (_, index) => `${"'線".repeat(10)}${index}`);
  await clientWith(fetch, { baseUrl: `gw.example/${"x".repeat(700)}` }).getByIds(awkward);
  expect(lengths.length).toBeGreaterThan(1);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(2048);
});

test("refuses an ID that no URL can hold, before any request", async () => {
  const { client, fake } = await serve();
  await expect(client.getByIds(["a", "x".repeat(5000)])).rejects.toThrow(RangeError);
  expect(fake.requests).toEqual([]);
});

test("an ID that looks like a filter stays one ID", async () => {
  const groups = ["x", "y", "x' or id eq 'y"].map(groupWithId);
  const { client } = await serve({ groups });
  expect([...(await client.getByIds(["x' or id eq 'y"])).keys()]).toEqual(["x' or id eq 'y"]);
});

test("looks among archived groups only when asked", async () => {
  const { client, groups } = await serve({ groups: [archive(makeGroup(1))] });
  expect((await client.getByIds(ids(groups))).size).toBe(0);
  expect((await client.getByIds(ids(groups), { archived: true })).size).toBe(1);
});

test("gives only what was asked for, even if the server ignores the filter", async () => {
  const client = clientWith(async () => Response.json({ items: makeGroups(3), count: 3 }));
  expect([...(await client.getByIds([makeGroup(1).id])).values()]).toEqual([makeGroup(1)]);
});

test("reports the omitted records of every batch, so that none passes for unknown", async () => {
  const omits = ids([makeGroup(1), makeGroup(440)]);
  const { client, groups } = await serve({ omits });
  const omitted = omits.map(omission);
  await expect(client.getByIds(ids(groups))).rejects.toMatchObject({ kind: "incomplete", omitted });

  const onOmitted = jest.fn();
  expect((await client.getByIds(ids(groups), { onOmitted })).size).toBe(448);
  expect(onOmitted.mock.calls.flat()).toEqual(omitted);
});

test("throws a failure", async () => {
  const { client } = await serve({ intercept: () => ({ status: 500 }) });
  await expect(client.getByIds(["a"])).rejects.toMatchObject({ kind: "server" });
});

test.each([
  ["a string", "why"],
  ["a listing's error", new TulipError("A listing failed.", { kind: "incomplete" })],
])("an abort sends nothing, and its reason is thrown as it is: %s", async (_, reason) => {
  const { client, fake } = await serve();
  await expect(client.getByIds(["a"], { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  expect(fake.requests).toEqual([]);
});

describe("when a batch takes two passes", () => {
  /** The first pass omits `b` and falls short of its count. */
  const clientThen = (later: object) =>
    clientOn((query, number) => {
      if (query.get("offset") !== "0") return { items: [], count: 3 };
      return number === 1 ? { items: lettered("a"), errors: [omission("b")], count: 3 } : later;
    }).client;

  test("a group that the second delivers is no longer omitted", async () => {
    const found = await clientThen({ items: lettered("abc"), count: 3 }).getByIds([..."abc"]);
    expect([...found.keys()]).toEqual([..."abc"]);
  });

  test("an error says what is omitted", async () => {
    const client = clientThen({ items: lettered("a"), count: 3 });
    const error = await client.getByIds([..."abc"]).catch((caught) => caught);
    expect(error).toMatchObject({ kind: "incomplete", omitted: [omission("b")], retryable: false });
  });
});

test("what onOmitted throws is left as it is, even another listing's error", async () => {
  const { client, groups } = await serve({ omits: [makeGroup(1).id] });
  const mine = new TulipError("Short", { kind: "incomplete", omitted: [omission("x")] });
  const onOmitted = () => Promise.reject(mine);
  await expect(client.getByIds(ids(groups), { onOmitted })).rejects.toBe(mine);
  expect(mine.omitted).toEqual([omission("x")]);
});

test("tries an ID that is too long for any batch alone", async () => {
  const groups = ["a", "x".repeat(3000), "b"].map(groupWithId);
  const { client, fake } = await serve({ groups });
  expect([(await client.getByIds(ids(groups))).size, fake.requests.length]).toEqual([3, 3]);
});
