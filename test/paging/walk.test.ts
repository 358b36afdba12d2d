import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { badRequest, omission } from "../fake/replies.js";
import type { Exchange, FakeOptions } from "../fake/server.js";
import { drain, ids, serve } from "../harness.js";

type Row = [string, Partial<FakeOptions>];

/** Answers as usual, but with some of the page's fields replaced. */
const rewrite = (change: (page, exchange: Exchange) => object) => (exchange: Exchange) => {
  const page = exchange.usual().body as object;
  return { status: 200, body: { ...page, ...change(page, exchange) } };
};
const offsetOf = (url: URL) => Number(url.searchParams.get("offset"));

describe.each([1, 4])("at concurrency %i", (concurrency) => {
  async function walk(options: Partial<FakeOptions>, query = {}) {
    const served = await serve(options);
    return { ...served, ...(await drain(served.client.paginate(query, { concurrency }))) };
  }

  test.each<Row>([
    ["has absolute links", { links: "absolute" }],
    ["has relative links", { links: "relative" }],
    ["ends with a null link", { lastLink: null }],
    ["ends with an empty link", { lastLink: "" }],
    ["links to another host", { links: "otherHost" }],
    ["links by cursor, and knows no offset", { links: "cursor", ignoresOffset: true }],
    ["links by cursor, with no count", { links: "cursor", ignoresOffset: true, count: "none" }],
    ["sends count but no links", { links: "none" }],
    ["sends links but no count", { count: "none" }],
    ["sends neither", { links: "none", count: "none" }],
    ["sends everything at once", { ignoresLimit: true, ignoresOffset: true }],
    ["sends everything, with no count", { ignoresLimit: true, ignoresOffset: true, count: "none" }],
    ["cuts limit to 50", { cutsLimitTo: 50 }],
    ["cuts limit, with no links or count", { cutsLimitTo: 50, links: "none", count: "none" }],
    ["refuses a limit over 60", { upperBound: 60 }],
    ["links each page to itself", { links: "self" }],
    ["links each page to itself, with no count", { links: "self", count: "none" }],
    ["links on from the last page", { links: "always" }],
    ["links on from the last page, with no count", { links: "always", count: "none" }],
    [
      "stops linking too early",
      { intercept: rewrite((_, { url }) => (offsetOf(url) ? { nextPage: null } : {})) },
    ],
    ["has links that are no URL", { intercept: rewrite(() => ({ nextPage: "http://[" })) }],
    [
      "has links that skip groups",
      { intercept: rewrite((_, { url }) => ({ nextPage: `?offset=${offsetOf(url) + 300}` })) },
    ],
    ["counts too few", { intercept: rewrite(() => ({ count: 10 })) }],
    [
      "sends null for count and errors",
      { intercept: rewrite(() => ({ count: null, errors: null })) },
    ],
    [
      "sends an empty page in between",
      {
        links: "cursor",
        intercept: rewrite((_, { number, url }) =>
          number === 2 ? { items: [], nextPage: `${url.href}&again=1` } : {},
        ),
      },
    ],
  ])("gives all groups, once and in order, from a server that %s", async (_, options) => {
    const { got, error, groups, fake } = await walk(options);
    expect(error).toBeUndefined();
    expect(got).toEqual(ids(groups));
    expect(fake.requests.length).toBeLessThanOrEqual(16);
  });

  test.each(["bare", "cursor"] as const)(
    "keeps the caller's parameters with %s links",
    async (links) => {
      const groups = [...makeGroups(100), ...makeGroups(100, 100).map(archive)];
      const { got, fake } = await walk(
        { groups, links },
        { search: "R&D", archived: true, limit: 4 },
      );
      expect(got).toEqual(ids(groups.slice(100).filter(({ name }) => name.includes("R&D"))));
      for (const { search } of fake.requests)
        expect(search).toContain("search=R%26D&archived=true&limit=");
    },
  );

  test("lets no link narrow the query", async () => {
    const intercept = rewrite(({ nextPage }) => ({
      nextPage: nextPage && `${nextPage}&archived=true&search=x`,
    }));
    const { got, groups } = await walk({ intercept, count: "none" });
    expect(got).toEqual(ids(groups));
  });

  test("goes on at upperBound, and is refused only once", async () => {
    const { fake } = await walk({ upperBound: 150 });
    expect(fake.requests.map((url) => url.searchParams.get("limit"))).toEqual([
      "200",
      "150",
      "150",
      "150",
      "150",
    ]);
  });

  test.each([0, 200, 500, undefined])(
    "throws a refusal whose upperBound of %p is no help",
    async (upperBound) => {
      const refusal = badRequest({
        errorCode: "generic.limitParamBounds",
        details: { upperBound: upperBound! },
      });
      const { error, fake } = await walk({ intercept: () => refusal });
      expect([error?.errorCode, fake.requests.length]).toEqual(["generic.limitParamBounds", 1]);
    },
  );

  describe.each(["all", "readable", "allButThisPagesOmitted", "none"] as const)(
    "when count is %s",
    (count) => {
      test.each([
        ["some records", ids([0, 210, 211, 400].map(makeGroup))],
        ["a whole page", ids(makeGroups(200, 200))],
        ["the only record of the last page", [makeGroup(400).id]],
      ])("goes on past omitting %s, then reports them", async (_, omits) => {
        for (const links of ["absolute", "cursor", "none"] as const) {
          const { got, error, groups, client } = await walk({
            groups: makeGroups(401),
            omits,
            count,
            links,
          });
          expect(got).toEqual(ids(groups).filter((id) => !omits.includes(id)));
          expect(error).toMatchObject({ kind: "incomplete", omitted: omits.map(omission) });
          const told = await drain(client.paginate({}, { concurrency, onOmitted: () => {} }));
          expect(told).toEqual({ got });
        }
      });
    },
  );

  test.each<Row>([
    ["ignores offset", { ignoresOffset: true }],
    [
      "ignores offset, with no links or count",
      { ignoresOffset: true, links: "none", count: "none" },
    ],
    [
      "links a cursor to itself",
      { ignoresOffset: true, intercept: rewrite(() => ({ nextPage: "?page=1" })) },
    ],
    [
      "sends empty pages for ever",
      { intercept: rewrite((_, { number }) => ({ items: [], nextPage: `?page=${number}` })) },
    ],
    [
      "has no count, and links by a cursor that outranks the offset beside it",
      {
        count: "none",
        links: "cursor",
        intercept: rewrite(({ nextPage }, { url }) => ({
          nextPage: nextPage && `${nextPage}&offset=${offsetOf(url) + 200}`,
        })),
      },
    ],
    [
      "has no count, and links on from the last page with what may be a cursor",
      { groups: makeGroups(0), count: "none", links: "always", linkExtras: { sort: "name" } },
    ],
    [
      "counts more than it has",
      { groups: makeGroups(5), intercept: rewrite(() => ({ count: 6 })) },
    ],
  ])("ends as incomplete, within a few requests, on a server that %s", async (_, options) => {
    const { got, error, fake } = await walk(options);
    expect(error).toMatchObject({ kind: "incomplete", omitted: [] });
    expect(new Set(got).size).toBe(got.length);
    expect(fake.requests.length).toBeLessThanOrEqual(14);
  });

  test("does not take a server's first groups for those after an offset that it ignores", async () => {
    const { error } = await walk({ ignoresOffset: true, links: "none" }, { offset: 250 });
    expect(error?.kind).toBe("incomplete");
  });

  describe("when the list changes", () => {
    async function walkThrough(
      change: (groups, number: number) => unknown,
      options = {},
      query = {},
    ) {
      const { client, fake, groups } = await serve(options);
      fake.options.intercept = ({ number }) => {
        fake.options.groups = (change(fake.options.groups, number) ||
          fake.options.groups) as typeof groups;
        return undefined;
      };
      return { fake, groups, ...(await drain(client.paginate(query, { concurrency }))) };
    }

    describe.each(["all", "none"])("and count is %s", (count) => {
      test.each([
        ["a removal makes offsets skip a group", (groups) => groups.slice(1)],
        ["an addition makes a group repeat", (groups) => [makeGroup(999), ...groups]],
        ["a whole page is added", (groups) => [...makeGroups(200, 1000), ...groups]],
        ["one is removed and one added", (groups) => [...groups.slice(1), makeGroup(999)]],
        ["the order turns round", (groups) => groups.toReversed()],
      ])("gives all groups once although %s", async (_, change) => {
        const { got, error, groups } = await walkThrough(
          (now, number) => number === 2 && change(now),
          { count },
        );
        expect(error).toBeUndefined();
        expect(got).toEqual(expect.arrayContaining(ids(groups)));
        expect(new Set(got).size).toBe(got.length);
      });
    });

    test("sees a removal with no count, although links hold a parameter of their own", async () => {
      const change = (groups, number) => number === 2 && groups.slice(1);
      const { got, error, groups, fake } = await walkThrough(change, {
        count: "none",
        linkExtras: { sort: "name" },
      });
      expect([got.toSorted(), error]).toEqual([ids(groups).toSorted(), undefined]);
      expect(fake.requests[1]?.searchParams.get("sort")).toBe("name");
    });

    test("gives up after three passes if it never settles", async () => {
      const { error, fake } = await walkThrough((groups) => groups.slice(1));
      expect(error).toMatchObject({ kind: "incomplete", retryable: true });
      expect(fake.requests.filter((url) => offsetOf(url) === 0)).toHaveLength(3);
    });

    test("a listing from an offset recovers from a removal", async () => {
      const change = (groups, number) => number === 2 && groups.toSpliced(100, 1);
      const { got, error, groups } = await walkThrough(change, {}, { offset: 100 });
      expect([got.toSorted(), error]).toEqual([ids(groups.slice(100)).toSorted(), undefined]);
    });

    test("a listing from an offset says so if removals pull groups out of its reach", async () => {
      const change = (groups, number) => number === 2 && groups.slice(90);
      const { error } = await walkThrough(change, {}, { offset: 100, limit: 50 });
      expect(error).toMatchObject({ kind: "incomplete" });
    });
  });
});
