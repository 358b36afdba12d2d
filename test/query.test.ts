import { runInNewContext } from "node:vm";
import { clientOn, drain, ids, serve } from "./harness.js";

// As if the spec had these too.
jest.mock("../generated/query.js", () => ({
  QUERY_PARAMETERS: {
    ...jest.requireActual("../generated/query.js").QUERY_PARAMETERS,
    testTags: { list: true, types: ["string", "number"] },
    testFlags: { list: true, types: ["boolean"] },
  },
}));

const UNPAIRED = "🌷".slice(0, 1);

/** What it has to say is in no field. */
class Builder {
  toString() {
    return "id eq 'a'";
  }
}

class Search {
  #text = "a";
  get search() {
    return this.#text;
  }
  describe() {
    return `Groups with ${this.#text}`;
  }
}

function OldSearch(this: { search: string }) {
  this.search = "a";
}
OldSearch.prototype = { constructor: OldSearch, describe() {} };

const NOT_SINGLE = [
  [],
  [true, false],
  ["a"],
  {},
  { id: undefined },
  { name: "Welding" },
  new Builder(),
  new Set(["a"]),
  new Date(0),
  Promise.resolve("a"),
  () => "a",
  Symbol("a"),
].map((value) => [value]);

const empty = () => clientOn(() => ({ items: [], count: 0 }));
type Client = ReturnType<typeof empty>["client"];

async function expectRefusal(call: (client: Client) => Promise<unknown>, message: RegExp) {
  const { client, requests } = empty();
  await expect(call(client)).rejects.toThrow(TypeError);
  await expect(call(client)).rejects.toThrow(message);
  expect(requests).toEqual([]);
}

describe.each([
  ["list", (client: Client, query, options?) => client.list(query, options)],
  [
    "paginate",
    async (client: Client, query, options?) => client.paginate(query, options).toArray(),
  ],
])("%s", (_, call) => {
  describe.each([
    ["filter", "string"],
    ["search", "string"],
    ["archived", "boolean"],
    ["limit", "number"],
    ["offset", "number"],
  ])("refuses a %s", (name, type) => {
    const message = new RegExp(`^${name} must be a single ${type}\\.$`);
    test.each(NOT_SINGLE)("of %p", (value) =>
      expectRefusal((it) => call(it, { [name]: value }), message),
    );
  });

  test.each([
    [{ search: UNPAIRED }, /^search has an unpaired surrogate/],
    [{ filter: `id eq '${"🌷".slice(1)}'` }, /^filter has an unpaired surrogate/],
    [{ testTags: ["a", UNPAIRED] }, /in testTags has an unpaired surrogate/],
    [{ testTags: [] }, /^testTags is empty/],
    [{ testTags: [undefined] }, /in testTags must be a single/],
    [{ testTags: Array(1) }, /in testTags must be a single/],
    [{ testTags: [["a"]] }, /in testTags must be a single/],
    [{ testTags: { a: 1 } }, /^testTags must be an array of strings or numbers\.$/],
    [{ testTags: new Set(["a"]) }, /^testTags must be an array of strings or numbers\.$/],
    [{ testFlags: new Set([true]) }, /^testFlags must be an array of booleans\.$/],
    [{ search: false }, /^search must not be a boolean.* pass undefined.* select every group/],
    [{ filter: false }, /^filter must not be a boolean.* select every group.* skip the call/],
    [{ filter: true }, /^filter must not be a boolean/],
    [{ limit: false }, /^limit must not be a boolean.* pass undefined\.$/],
    [{ offset: false }, /^offset must not be a boolean.* pass undefined\.$/],
    [{ testTags: false }, /^testTags must not be a boolean.* select every group/],
    [{ testTags: ["a", false] }, /in testTags must be a single string or number\.$/],
  ])("refuses %p by name, and sends nothing", (query, message) =>
    expectRefusal((it) => call(it, query), message),
  );

  test.each(["", " ", "\t\r\n", "\u00A0", "\uFEFF"])("refuses the blank filter %j", (filter) =>
    expectRefusal(
      (it) => call(it, { filter }),
      /^filter must not be empty.* pass undefined.* select every group.* skip the call/,
    ),
  );

  test.each([
    ["a getter of its class", new Search(), "search=a"],
    ["an inherited field", Object.create({ archived: true }), "archived=true"],
    ["a hidden field", Object.defineProperty({}, "search", { value: "a" }), "search=a"],
    ["no prototype", Object.assign(Object.create(null), { search: "a" }), "search=a"],
    ["another realm's prototype", runInNewContext("({ search: 'a' })"), "search=a"],
    ["no values", { search: null, filter: undefined, limit: null, testTags: null }, ""],
    ["an empty search, and false", { search: "", archived: false }, "search=&archived=false"],
    ["white space around a filter", { filter: "\tf\n" }, "filter=\tf\n"],
    ["a list that the spec has", { testTags: ["🌷", 2] }, "testTags=🌷&testTags=2"],
    ["one value for that list", { testTags: "a" }, "testTags=a"],
    ["booleans that the spec has", { testFlags: [true, false] }, "testFlags=true&testFlags=false"],
    [
      "a number for text, and text for a boolean",
      { search: 7, archived: "true" },
      "search=7&archived=true",
    ],
    [
      "the mark of a module",
      Object.create({
        search: "a",
        get __esModule() {
          return true;
        },
      }),
      "search=a",
    ],
    ["a method of an ES5 class", Reflect.construct(OldSearch, []), "search=a"],
    [
      "a helper on another realm's prototype",
      runInNewContext("Object.prototype.helper = 1; ({ search: 'a' })"),
      "search=a",
    ],
  ])("sends a query with %s", async (_, query, expected) => {
    const { client, requests } = empty();
    await call(client, query, { signal: null });
    const sent = requests[0]!.searchParams;
    for (const name of ["offset", "limit"]) sent.delete(name);
    expect(decodeURIComponent(String(sent))).toBe(expected);
  });

  test("refuses a controller for a signal", () =>
    expectRefusal((it) => call(it, {}, { signal: new AbortController() }), /be an AbortSignal/));
});

test("a listing keeps its own copy of a list", async () => {
  const { client, requests } = empty();
  const testTags = ["a"];
  const listing = client.paginate({ testTags } as never);
  testTags.pop();
  await listing.toArray();
  expect(requests[0]!.searchParams.getAll("testTags")).toEqual(["a"]);
});

test("a parameter that is new to the spec goes out once, although the links hold it too", async () => {
  const { client, fake, groups } = await serve({ count: "none" });
  fake.options.intercept = ({ number }) =>
    void (number === 2 && (fake.options.groups = groups.slice(1)));
  const { got, error } = await drain(client.paginate({ testTags: "name" } as never));
  expect([got.toSorted(), error]).toEqual([ids(groups).toSorted(), undefined]);
  expect(fake.requests[1]?.searchParams.getAll("testTags")).toEqual(["name"]);
});

describe("getByIds", () => {
  test("refuses an unpaired surrogate", () =>
    expectRefusal((it) => it.getByIds(["a", UNPAIRED]), /^ids has an unpaired/));

  test.each(NOT_SINGLE)("refuses an archived of %p", (archived) =>
    expectRefusal((it) => it.getByIds(["a"], { archived } as never), /^archived must be a single/),
  );
});
