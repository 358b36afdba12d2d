import { runInNewContext } from "node:vm";
import { idFilter } from "../src/index.js";
import { clientOn } from "./harness.js";

const UNPAIRED = "🌷".slice(0, 1);
const { signal } = new AbortController();

/** It has a text, and no field that could be written. */
class Builder {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
}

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
    [new URLSearchParams("search=a"), /^query must be a plain object/],
    [new Map([["search", "a"]]), /^query must be a plain object/],
    [[["search", "a"]], /^query must be a plain object/],
    [Promise.resolve({ search: "a" }), /^query must be a plain object/],
    [{ signal }, /^signal is an option.*second argument/],
    [{ search: UNPAIRED }, /^search has an unpaired surrogate/],
    [{ filter: `id eq '${"🌷".slice(1)}'` }, /^filter has an unpaired surrogate/],
    [{ sites: ["a", UNPAIRED] }, /^sites has an unpaired surrogate/],
    [{ search: () => "a" }, /^search cannot go in a URL/],
    [{ search: Promise.resolve("a") }, /^search cannot go in a URL/],
    [{ filter: new Set(["a"]) }, /^filter cannot go in a URL/],
    [{ filter: { name: "Welding" } }, /^filter must not be an object.*search:.*idFilter/],
    [{ search: { name: "Welding" } }, /^search must not be an object/],
    [{ archived: { eq: true } }, /^archived must not be an object/],
    [{ archived: { id: undefined, eq: false } }, /^archived must not be an object/],
    [{ search: { name: "" } }, /^search must not be an object/],
    [{ filter: Object.create({ name: "Welding" }) }, /^filter must not be an object/],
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

  describe.each(["filter", "search", "archived"])("takes %s as left out", (name) => {
    test.each([
      ["an empty object", {}],
      ["an object with an undefined field", { id: undefined }],
      ["an object with a null field", { id: null, name: undefined }],
      ["an object with no prototype", Object.create(null)],
      ["an object from another realm", runInNewContext("({})")],
      ["an empty instance of a class", new (class {})()],
      ["a builder whose text is empty", new Builder("")],
      ["a builder that has no text to give", { [Symbol.toPrimitive]: () => idFilter([]) }],
      ["an empty list", []],
      ["a list of nothing", [undefined, null]],
    ])("if it is %s, which puts nothing in the URL", async (_, value) => {
      const { client, requests } = empty();
      await call(client, { site: "north" });
      await call(client, { site: "north", [name]: value });
      const [without, withIt] = requests.map(({ searchParams }) => [...searchParams]);
      expect(withIt).toEqual(without);
    });
  });

  describe.each([
    ["filter", "id eq 'a'"],
    ["search", "false"],
    ["archived", "true"],
  ])("refuses %s if its text would be lost", (name, text) => {
    class List extends Array {
      toString() {
        return text;
      }
    }

    test.each([
      ["a builder", new Builder(text)],
      ["a builder with an unset field", Object.assign(new Builder(text), { id: undefined })],
      ["an object with Symbol.toPrimitive", { [Symbol.toPrimitive]: () => text }],
      ["an empty list", new List()],
    ])("as that of %s is, and names a fix that works", async (_, value) => {
      const { client, requests } = empty();
      const result = call(client, { [name]: value });
      await expect(result).rejects.toThrow(TypeError);
      await expect(result).rejects.toThrow(`Pass String(${name}).`);
      await call(client, { [name]: String(value) });
      expect(requests.map(({ searchParams }) => searchParams.get(name))).toEqual([text]);
    });
  });

  test("takes an archived whose text is the default, since nothing is lost", async () => {
    const { client, requests } = empty();
    await call(client, { archived: new Builder("false") });
    expect(requests.map(({ searchParams }) => searchParams.get("archived"))).toEqual([null]);
  });

  test.each([
    [
      "an instance of a class",
      new (class {
        search = "a";
      })(),
    ],
    ["an object with no prototype", Object.assign(Object.create(null), { search: "a" })],
  ])("takes %s as a query", async (_, query) => {
    const { client, requests } = empty();
    await call(client, query);
    expect(requests[0]!.searchParams.get("search")).toBe("a");
  });

  test.each([undefined, {}, { archived: undefined }, { archived: null }])(
    "refuses archived: true among the options when the query is %p, and sends nothing",
    async (query) => {
      const { client, requests } = empty();
      const result = call(client, query, { archived: true });
      await expect(result).rejects.toThrow(TypeError);
      await expect(result).rejects.toThrow(/^archived is a parameter.*first argument/);
      expect(requests).toEqual([]);
    },
  );

  test.each([
    [{ archived: true }, { archived: true }, "true"],
    [{ archived: false }, { archived: true }, "false"],
    [{}, { archived: false }, null],
    [{}, { archived: undefined }, null],
  ])("takes the query %p with the shared options %p", async (query, options, sent) => {
    const { client, requests } = empty();
    await call(client, query, options);
    expect(requests[0]!.searchParams.get("archived")).toBe(sent);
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

test("getByIds refuses an unpaired surrogate by name, and sends nothing", async () => {
  const { client, requests } = empty();
  await expect(client.getByIds(["a", UNPAIRED])).rejects.toThrow(/^ids has an unpaired/);
  expect(requests).toEqual([]);
});

test("getByIds refuses an archived whose text would be lost, and sends nothing", async () => {
  const { client, requests } = empty();
  const options = { archived: new Builder("true") as never };
  await expect(client.getByIds(["a"], options)).rejects.toThrow("Pass String(archived).");
  expect(requests).toEqual([]);
});
