import { makeGroup, makeGroups } from "../fake/groups.js";
import { omission } from "../fake/replies.js";
import { clientWith, drain, ids, lettered, serve } from "../harness.js";
import { soon, until } from "../waits.js";

test("gives the same groups by item, by page and as an array, walking afresh each time", async () => {
  const { client, fake, groups } = await serve();
  const listing = client.paginate();
  expect(fake.requests).toEqual([]);

  const pages: unknown[] = [];
  for await (const { items, count } of listing.pages()) pages.push([items.length, count]);
  expect(pages).toEqual([
    [200, 450],
    [199, 450],
    [51, 450],
  ]);
  expect(await drain(listing)).toEqual({ got: ids(groups) });
  expect(await listing.toArray()).toEqual(groups);
  expect(fake.requests).toHaveLength(9);
});

test.each([
  [0, 1],
  [9, 1],
  [11, 2],
  [30, 3],
])("%i groups in pages of 10 take %i request(s)", async (length, requests) => {
  const { client, fake, groups } = await serve({ groups: makeGroups(length) });
  expect(await client.paginate({ limit: 10 }).toArray()).toEqual(groups);
  expect(fake.requests).toHaveLength(requests);
});

test("an empty list has one page, which tells its count", async () => {
  const { client } = await serve({ groups: [] });
  expect((await client.paginate().pages().next()).value).toMatchObject({ items: [], count: 0 });
});

test.each([
  [{ items: [] }, { items: [] }],
  [
    { items: [], errors: null },
    { items: [], errors: [] },
  ],
])("the answer %j gives the page %j", async (body, page) => {
  const client = clientWith(async () => Response.json(body));
  expect((await client.paginate().pages().next()).value).toStrictEqual(page);
});

// A guard against Array.from would break p-map, which reads the first, and RxJS, the second.
test.each([Symbol.iterator, "length"])("a listing has no %p", async (key) => {
  const { client } = await serve();
  expect(key in client.paginate()).toBe(false);
});

test.each([130, 449, 450, 900])("starts at offset %i", async (offset) => {
  const { client, groups } = await serve();
  expect(await client.paginate({ offset }).toArray()).toEqual(groups.slice(offset));
});

test("stops asking on break", async () => {
  const { client, fake } = await serve();
  for await (const group of client.paginate()) if (group.id === makeGroup(199).id) break;
  await client.list({ limit: 1 });
  expect(fake.requests.map((url) => url.search)).toEqual(["?offset=0&limit=200", "?limit=1"]);
});

test("is not affected by later changes to the query object", async () => {
  const { client } = await serve();
  const query = { search: "maintenance" };
  const listing = client.paginate(query);
  query.search = "Welding";
  expect(await listing.toArray()).toEqual([makeGroup(0)]);
});

test("an abort stops it in the middle of a page", async () => {
  const { client } = await serve();
  const controller = new AbortController();
  const groups = client.paginate({}, { signal: controller.signal })[Symbol.asyncIterator]();
  await groups.next();
  controller.abort("enough");
  await expect(groups.next()).rejects.toBe("enough");
});

test("an abort during the last page is thrown too", async () => {
  const { client } = await serve({ groups: makeGroups(3) });
  const controller = new AbortController();
  const pages = client.paginate({}, { signal: controller.signal }).pages();
  await pages.next();
  controller.abort("enough");
  await expect(pages.next()).rejects.toBe("enough");
});

test.each([
  ["the first request", 1],
  ["the request that follows a refused limit", 2],
  ["a later request", 3],
])("an abort closes %s", async (_, stalled) => {
  const { client, fake } = await serve({
    upperBound: 100,
    intercept: ({ number }) => (number === stalled ? "handled" : undefined),
  });
  const controller = new AbortController();
  const all = client.paginate({}, { signal: controller.signal }).toArray();
  await until(() => fake.requests.length === stalled);
  controller.abort("enough");
  await expect(soon(all)).rejects.toBe("enough");
  await until(() => fake.open.size === 0);
});

test.each([
  ["limit", { limit: 0 }, {}],
  ["limit", { limit: NaN }, {}],
  ["limit", { limit: 2.5 }, {}],
  ["offset", { offset: -1 }, {}],
  ["concurrency", {}, { concurrency: 0 }],
  ["concurrency", {}, { concurrency: NaN }],
  ["concurrency", {}, { concurrency: Infinity }],
  ["onOmitted", {}, { onOmitted: true as never }],
])("refuses a bad %s at once: %p %p", async (name, query, options) => {
  const { client } = await serve();
  expect(() => client.paginate(query, options)).toThrow(`${name} must be`);
});

describe("omitted records", () => {
  const omits = ids([makeGroup(3), makeGroup(449)]);

  test("go to onOmitted once each, even in a second pass, and are then no error", async () => {
    const { client, fake, groups } = await serve({ omits });
    fake.options.intercept = ({ number }) =>
      void (number === 2 && (fake.options.groups = groups.slice(1)));
    const onOmitted = jest.fn();
    expect(await client.paginate({}, { onOmitted }).toArray()).toHaveLength(448);
    expect(onOmitted.mock.calls.flat()).toEqual(omits.map(omission));
  });

  test("are no error once a later pass has delivered them", async () => {
    const { client, fake, groups } = await serve({ omits });
    fake.options.intercept = ({ number }) =>
      void (number === 2 && Object.assign(fake.options, { groups: groups.slice(1), omits: [] }));
    expect(await client.paginate().toArray()).toHaveLength(450);
  });

  test("are all reported when they have no ID", async () => {
    const { client } = await serve({ omits: ids(makeGroups(400)), omitsAnonymously: true });
    const { got, error } = await drain(client.paginate());
    expect([got.length, error?.omitted?.length]).toEqual([50, 400]);
  });

  test("onOmitted's own rejection ends the listing", async () => {
    const { client } = await serve({ omits });
    const onOmitted = () => Promise.reject("disk full");
    await expect(client.paginate({}, { onOmitted }).toArray()).rejects.toBe("disk full");
  });
});

test.each([
  [100, 340, [100, 100, 100, 40], ["100", "101", "101", "101"]],
  [200, 450, [200, 199, 51], ["200", "200", "200"]],
  [300, 650, [300, 300, 50], ["300", "301", "301"]],
  [1, 3, [1, 1, 1], ["1", "2", "2"]],
])("at limit %i, gives %i groups in pages of %j", async (limit, length, sizes, limits) => {
  const { client, fake } = await serve({ groups: makeGroups(length) });
  const got: number[] = [];
  for await (const { items } of client.paginate({ limit }).pages()) got.push(items.length);
  expect(got).toEqual(sizes);
  expect(fake.requests.map((url) => url.searchParams.get("limit"))).toEqual(limits);
});

test("an error for omitted records names the first few", async () => {
  const { client } = await serve({ groups: lettered("abcdef"), omits: [..."bcde"] });
  expect((await drain(client.paginate())).error?.message).toContain("4 record(s) (b, c, d, ...)");
});
