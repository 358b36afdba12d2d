import { clientOn } from "./harness.js";

const HALF_AN_EMOJI = "🌷".slice(0, 1);
const { signal } = new AbortController();

const empty = () => clientOn(() => ({ items: [], count: 0 }));
type Client = ReturnType<typeof empty>["client"];

describe.each([
  ["list", (client: Client, query, options?) => client.list(query, options)],
  [
    "paginate",
    async (client: Client, query, options?) => client.paginate(query, options).toArray(),
  ],
])("%s", (_, call) => {
  test.each([
    [{ signal }, /^signal is an option.*second argument/],
    [{ search: HALF_AN_EMOJI }, /^search holds half a character/],
    [{ filter: `id eq '${"🌷".slice(1)}'` }, /^filter holds half a character/],
    [{ sites: ["a", HALF_AN_EMOJI] }, /^sites holds half a character/],
    [{ search: () => "a" }, /^search cannot go in a URL/],
    [{ search: Promise.resolve("a") }, /^search cannot go in a URL/],
    [{ filter: new Set(["a"]) }, /^filter cannot go in a URL/],
    [{ since: new Date(0) }, /^since cannot go in a URL/],
    [{ sites: [["a"]] }, /^sites cannot go in a URL/],
  ])("refuses %p by name, and sends nothing", async (query, message) => {
    const { client, requests } = empty();
    await expect(call(client, query)).rejects.toThrow(TypeError);
    await expect(call(client, query)).rejects.toThrow(message);
    expect(requests).toEqual([]);
  });

  test("passes undefined, null and parameters that are new to the spec", async () => {
    const { client, requests } = empty();
    const query = { signal: undefined, search: null, site: "🌷", n: [1, 2n], by: { on: true } };
    await call(client, query, { signal: null });
    expect(decodeURIComponent(requests[0]!.search)).toContain("site=🌷&n=1&n=2&by[on]=true");
    expect(requests[0]!.search).not.toMatch(/signal|search/);
  });

  test("refuses a controller for a signal", async () => {
    const options = { signal: new AbortController() };
    await expect(call(empty().client, {}, options)).rejects.toThrow("must be an AbortSignal");
  });
});

test.each([{ concurrency: 8 }, { onOmitted() {} }])("paginate refuses %p in the query", (query) => {
  const message = `${Object.keys(query)} is an option`;
  expect(() => empty().client.paginate(query as never)).toThrow(message);
});

test("getByIds refuses half a character by name, and sends nothing", async () => {
  const { client, requests } = empty();
  await expect(client.getByIds(["a", HALF_AN_EMOJI])).rejects.toThrow(/^ids holds half/);
  expect(requests).toEqual([]);
});
