import { createUserGroupsClient } from "../src/index.js";
import { CREDENTIALS, PATH } from "./fake/endpoint.js";
import { archive, makeGroup, makeGroups } from "./fake/groups.js";
import { clientWith, ids, serve } from "./harness.js";
import { soon } from "./waits.js";

describe("list", () => {
  const groups = [...makeGroups(5), archive(makeGroup(5))];

  test.each([
    [{}, [0, 1, 2, 3, 4]],
    [{ limit: 2 }, [0, 1]],
    [{ offset: 3 }, [3, 4]],
    [{ search: "maintenance" }, [0]],
    [{ filter: `id eq '${makeGroup(2).id}'` }, [2]],
    [{ archived: true }, [5]],
  ])("%j selects the groups %j", async (query, numbers) => {
    const { client } = await serve({ groups });
    const { data, error, response } = await client.list(query);
    expect(data?.items).toEqual(numbers.map((number) => groups[number]));
    expect(error).toBeUndefined();
    expect(response).toMatchObject({ status: 200, url: expect.stringContaining(PATH) });
  });

  test("sends zeros and false, and adds nothing", async () => {
    const { client, fake } = await serve();
    await client.list({ limit: 0, offset: 0, archived: false, search: undefined });
    await client.list();
    expect(fake.requests.map((url) => url.search)).toEqual([
      "?limit=0&offset=0&archived=false",
      "",
    ]);
  });

  test.each(["R&D +ü#", "a=b&archived=true", "100% 'x' \"y\"", "線\r\n🌷"])(
    "sends the search %j as typed",
    async (search) => {
      const { client, fake } = await serve();
      await client.list({ search });
      expect([...fake.requests[0]!.searchParams]).toEqual([["search", search]]);
    },
  );

  test("passes unknown fields and actor types through", async () => {
    const body = {
      items: [{ id: "a", name: "A", hue: 3, created: { by: { type: "robot" } } }],
      next: 1,
    };
    const { client } = await serve({ intercept: () => ({ status: 200, body }) });
    expect((await client.list()).data).toEqual(body);
  });

  test.each([
    ["query", ["maintenance"]],
    ["query", [null]],
    ["options", [{}, 5]],
    ["signal", [{}, { signal: new AbortController() }]],
  ])("rejects a bad %s, and sends nothing", async (name, args) => {
    const { client, fake } = await serve();
    await expect(client.list(...(args as []))).rejects.toThrow(name);
    expect(fake.requests).toEqual([]);
  });
});

describe("raw", () => {
  test("is an openapi-fetch client that carries the credentials", async () => {
    const { client, groups } = await serve();
    const { data } = await client.raw.GET(PATH, { params: { query: { limit: 1 } } });
    expect(data?.items).toEqual([groups[0]]);
  });

  test("middleware sees every attempt of every method, and can read the body", async () => {
    const { client } = await serve({
      groups: makeGroups(3),
      intercept: ({ number }) => (number === 1 ? { status: 503, body: {} } : undefined),
    });
    const seen: unknown[] = [];
    client.raw.use({
      async onResponse({ response }) {
        seen.push([response.status, (await response.clone().json()).count]);
      },
    });
    await soon(client.list());
    await client.paginate().toArray();
    await client.getByIds(["unknown"]);
    expect(seen).toEqual([
      [503, undefined],
      [200, 3],
      [200, 3],
      [200, 0],
    ]);
  });

  test("middleware can replace the answer", async () => {
    const { client } = await serve();
    client.raw.use({ onResponse: () => Response.json({ items: [{ id: "mine" }] }) });
    expect(ids((await client.list()).data!.items)).toEqual(["mine"]);
  });

  test("a middleware's bug is thrown as it is, and not retried", async () => {
    const { client, fake } = await serve();
    const bug = new TypeError("my bug");
    client.raw.use({ onResponse: () => Promise.reject(bug) });
    await expect(client.list()).rejects.toBe(bug);
    expect(fake.requests).toHaveLength(1);
  });
});

describe("fetch", () => {
  afterEach(() => jest.restoreAllMocks());

  test("the option is called with a Request", async () => {
    const fetch = jest.fn(async () => Response.json({ items: [] }));
    await clientWith(fetch).list();
    expect(fetch.mock.calls.map((args: unknown[]) => args[0])).toEqual([expect.any(Request)]);
  });

  test("the global one is looked up at each call", async () => {
    const client = createUserGroupsClient({ baseUrl: "http://127.0.0.1:1", ...CREDENTIALS });
    jest.spyOn(globalThis, "fetch").mockImplementation(async () => Response.json({ items: [] }));
    expect((await client.list()).data).toEqual({ items: [] });
    expect((await client.raw.GET(PATH)).data).toEqual({ items: [] });
  });
});
