// Which behaviour `spec:verify` refuses, although the spec allows each answer.
import { join } from "node:path";
import fc from "fast-check";
import { SPEC } from "../../scripts/run.js";
import { type ClosedSpec, loadSpec } from "../../scripts/spec-verify/closed-spec.js";
import { verify } from "../../scripts/spec-verify/verify.js";
import * as timer from "../../src/transport/sleep.js";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { cutPage } from "../fake/pages.js";
import { select } from "../fake/query.js";
import { INTERNAL_ERROR, RATE_LIMITED } from "../fake/replies.js";
import type { Fake } from "../fake/server.js";
import { editingPages, serve } from "../harness.js";
import {
  altered,
  copy,
  correctSpec,
  drop,
  errorBody,
  FIFTY,
  filteringByName,
  ignoring,
  insteadOf,
  notSent,
  section,
  type Server,
  serveFake,
  verifyFake,
} from "./verify.js";

let spec: ClosedSpec;
beforeAll(() => {
  correctSpec();
  spec = loadSpec(join(copy.path, SPEC));
});

/** Gives what the command would, without the time that it takes to start. */
async function check({ settings }: Fake) {
  let output = "";
  try {
    await verify(spec, settings, (text) => (output += `${text}\n`));
    return { ok: true, output };
  } catch (caught) {
    return { ok: false, output: output + String(caught) };
  }
}

const checkFake = async (server: Server) => check((await serveFake(server)).fake);

const EMPTY_PAGE = { status: 200, body: { items: [], count: 0, errors: [] } };
const BAD_FILTER = { status: 400, body: errorBody("userGroups.invalidFilter") };
const idOf = (number: number) => makeGroup(number).id;

/** A server that answers the request with this query in its own way. */
const at = (query: string, intercept: Server["intercept"]): Server => ({
  intercept: (exchange) => (exchange.url.search.includes(query) ? intercept!(exchange) : undefined),
});

/** A server that takes a parameter to have another value. */
const misreading = (name: string, read: (value: string, query) => unknown): Server => ({
  intercept({ url: { searchParams: query } }) {
    if (query.has(name)) query.set(name, String(read(query.get(name)!, query)));
    return undefined;
  },
});

/** Beside one parameter, this server looks in the lists that `lists` gives for the one asked for. */
const lookingIn = (name: string, lists: (archived: boolean) => boolean[]): Server => ({
  intercept({ url, usual }) {
    if (!url.searchParams.has(name) || usual().status !== 200) return undefined;
    const query = new URLSearchParams(url.search);
    const matches = lists(query.get("archived") === "true").flatMap((archived) => {
      query.set("archived", String(archived));
      return select(FIFTY, query);
    });
    return { status: 200, body: cutPage(matches, url, {}) };
  },
});

const BOTH = [false, true];
const pageNumbers = misreading("offset", (page, query) => Number(page) * query.get("limit"));
const sizeAsCount = editingPages((page) => (page.count = page.items.length));

test.each<[string, Server, string]>([
  [
    "reads offset as a page number",
    pageNumbers,
    "^smallPages: .*incomplete.*got 10, with a count of 50",
  ],
  [
    "reads offset as a page number, and sends no count",
    { ...pageNumbers, count: "none" },
    "smallPages: .*the pages did not overlap",
  ],
  [
    "sends the count of all groups, whatever the filter",
    editingPages((page, query) => query.has("filter") && (page.count = 50)),
    "^lookup: .*incomplete.*got 39, with a count of 50",
  ],
  [
    "refuses a filter with or",
    at("%20or%20", () => BAD_FILTER),
    "^lookup, archivedLookup: HTTP 400",
  ],
  [
    "reads only the first ID of a filter",
    misreading("filter", (filter) => filter.split(" or ")[0]),
    `^lookup: getByIds did not find 47 group.*"${idOf(2)}"`,
  ],
  [
    "refuses a long URL",
    { intercept: ({ url }) => (url.href.length > 1600 ? BAD_FILTER : undefined) },
    "^lookup, archivedLookup: HTTP 400",
  ],
  [
    "reads archived=false as true",
    misreading("archived", () => true),
    `^smallPages: With archived=false.* lacks 50 group.*"${idOf(0)}"`,
  ],
  [
    "sends the page's size as count",
    sizeAsCount,
    "^firstPage, secondPage: count says 1, but the listing has 50 groups",
  ],
  [
    "sends the page's size as count, cuts pages down and sends no links",
    { ...sizeAsCount, cutsLimitTo: 20, links: "none" },
    "^firstPage, secondPage: count says 1, but the listing has 20 groups",
  ],
  [
    "adds a group to the listing for archived=false, and sends no count",
    {
      count: "none",
      ...editingPages(({ items, nextPage }, query) => {
        if (query.get("archived") === "false" && !nextPage) items.push(FIFTY[50]);
      }),
    },
    `^smallPages: .*only groups of liveListing, but it added 1 group.*"${idOf(50)}"`,
  ],
  [
    "has an archived group in its default page",
    editingPages(({ items }, query) => query.size === 0 && (items[0] = FIFTY[50])),
    `^access, defaultPage: .*only groups of liveListing, but it added 1 group.*"${idOf(50)}"`,
  ],
  [
    "sends too low a count",
    { ...altered(200, { count: 0 }), omits: [idOf(7)] },
    "^access, liveListing, .*: count says 0, but the listing has 49 groups and 1 omitted",
  ],
  [
    "sends too high a count with one page",
    editingPages((page, query) => query.size === 0 && (page.count = 51)),
    "^access, defaultPage: count says 51, but the listing has 50 groups",
  ],
  [
    "sends too low a count of the archived groups",
    editingPages((page, query) => query.get("archived") === "true" && (page.count = 5)),
    "^archivedListing: count says 5, but the listing has 6 groups",
  ],
  [
    "sends the count of all groups, whatever the search",
    editingPages((page, query) => query.has("search") && (page.count = 50)),
    "^search: .*incomplete.*got 1, with a count of 50",
  ],
  ["fails on a search", at("search=", () => INTERNAL_ERROR), "^search, archivedSearch: HTTP 500"],
  ["ignores limit", { ignoresLimit: true }, "^firstPage: With limit=1, the page has 50 groups"],
  ["ignores offset", ignoring("offset"), `^secondPage: With offset=1.*"${idOf(0)}"`],
  [
    "ignores offset, and omits its first record",
    { ...ignoring("offset"), omits: [idOf(0)] },
    "^secondPage: With offset=1",
  ],
  [
    "ignores offset, which its cursors hide from a listing",
    { ignoresOffset: true, links: "cursor" },
    "^secondPage: With offset=1",
  ],
  ["has no second page", at("limit=1&offset=1", () => EMPTY_PAGE), "^secondPage: .* is empty"],
  ["fails on one page", at("limit=1&offset=1", () => INTERNAL_ERROR), "^secondPage: HTTP 500"],
  ["ignores filter", ignoring("filter"), "^filter: A filter on .* gave 10 groups, not 1"],
  ["matches no filter", at("filter=id", () => EMPTY_PAGE), "^filter: .* did not give that group"],
  [
    "refuses every filter",
    at("filter=", () => BAD_FILTER),
    "^filter, lookup, archivedLookup: HTTP 400",
  ],
  ["ignores archived", ignoring("archived"), "^archivedListing: .* share 50 group"],
  [
    "has a live group among the archived ones",
    editingPages(({ items }) => items[5]?.archived && (items[5] = FIFTY[49])),
    `^archivedListing: .* share 1 group.*"${idOf(49)}"`,
  ],
  [
    "looks among live and archived groups alike, with a filter",
    lookingIn("filter", () => BOTH),
    `^lookup: .*only groups of liveListing, but it added 6 group.*"${idOf(50)}"`,
  ],
  [
    "adds the live groups to the archived ones, with a filter",
    lookingIn("filter", (archived) => (archived ? BOTH : [false])),
    `^archivedLookup: .*only groups of archivedListing, but it added 49 group.*"${idOf(1)}"`,
  ],
  [
    "always looks among the live groups, with a filter",
    lookingIn("filter", () => [false]),
    `^archivedLookup: getByIds did not find 6 group.*"${idOf(50)}"`,
  ],
  [
    "looks among live and archived groups alike, with a search",
    lookingIn("search", () => BOTH),
    `^search: .*only groups of liveListing, but it added 1 group.*"${idOf(50)}"`,
  ],
  [
    "always looks among the live groups, with a search",
    lookingIn("search", () => [false]),
    `^archivedSearch: .*only groups of archivedListing, but it added 1 group.*"${idOf(0)}"`,
  ],
  ["ignores a filter on name", filteringByName(() => true), "^badFilter: A filter on name"],
  [
    "gives no group for a filter on name",
    insteadOf("userGroups.invalidFilter", EMPTY_PAGE),
    "^badFilter: A filter on name .* no group",
  ],
  [
    "fails on a bad filter",
    insteadOf("userGroups.invalidFilter", INTERNAL_ERROR),
    "^badFilter: HTTP 500",
  ],
  [
    "accepts wrong credentials",
    insteadOf("fake.unauthorized", EMPTY_PAGE),
    "^badCredentials: A made-up key",
  ],
])("a server of 50 groups fails if it %s", async (_, server, failure) => {
  const { ok, output } = await checkFake({ groups: FIFTY, ...server });
  expect(section(output, "Failures")).toContainEqual(expect.stringMatching(failure));
  expect(section(output, "To record")).toContainEqual(expect.stringMatching(/^count: .*sent$/));
  expect([ok, output]).toEqual([false, expect.not.stringMatching(/differ/i)]);
});

test.each([12, 50])("a server that orders %i groups anew for each request fails", async (size) => {
  const groups = makeGroups(size);
  const order = fc.shuffledSubarray(groups, { minLength: size });
  const { fake } = await serve({
    groups,
    intercept({ number }) {
      fake.options.groups = fc.sample(order, { seed: number, numRuns: 1, unbiased: true })[0]!;
      return undefined;
    },
  });
  const { ok, output } = await check(fake);
  expect(section(output, "Failures")).toContainEqual(
    expect.stringMatching(/^smallPages: The listing is incomplete/),
  );
  expect(ok).toBe(false);
});

test("a group that is added during the check gives no wrong finding, and a call to run it again", async () => {
  const { fake } = await serve({
    groups: FIFTY,
    intercept({ number }) {
      if (number === 5) fake.options.groups = [...FIFTY, makeGroup(99)];
      return undefined;
    },
  });
  const { ok, output } = await check(fake);
  expect(section(output, "To record").slice(0, 3)).toEqual([
    "Default limit: at least 50",
    "Largest limit: at least 51; 1001 is not refused",
    "count: sent",
  ]);
  expect([ok, output]).toEqual([false, expect.stringContaining("Run it again")]);
  expect(await check(fake)).toMatchObject({ ok: true });
});

test("a count that is too high fails with the client's message, and no finding rests on it", async () => {
  const { ok, output } = await checkFake({
    groups: makeGroups(230),
    upperBound: Infinity,
    ...editingPages((page) => (page.count += 5)),
  });
  expect(section(output, "Failures")[0]).toMatch(
    /^liveListing.* incomplete: .*got 230, with a count of 235/,
  );
  expect(section(output, "To record").slice(0, 3)).toEqual([
    "Default limit: 10",
    "Largest limit: at least 230; 1001 is not refused",
    "count: sent",
  ]);
  expect(section(output, "Checked")).toContain("230 live groups, in a listing that failed");
  expect(ok).toBe(false);
});

afterEach(() => jest.restoreAllMocks());

/** Ends the client's waits at once, and gives a clock that counts them. */
function skipWaits() {
  let now = 0;
  jest.spyOn(timer, "sleep").mockImplementation(async (ms) => {
    now += ms;
    if (now > 60 * 60_000) throw new Error("It still waits after an hour.");
  });
  return () => now;
}

test.each([
  [15, {}],
  [300, { "Retry-After": "60" }],
])("the check outlasts a rate limit of %i s, with the headers %j", async (seconds, headers) => {
  const now = skipWaits();
  const { ok } = await checkFake({
    intercept: ({ number }) =>
      number > 1 && now() < seconds * 1000 ? { ...RATE_LIMITED, headers } : undefined,
  });
  expect([ok, now() >= seconds * 1000]).toEqual([true, true]);
});

test.each<[string, Server["intercept"], string]>([
  ["drops connections", drop, "No complete answer"],
  ["only answers 429", () => RATE_LIMITED, "HTTP 429. Too many requests"],
])("a server that %s after a page ends the check, which says so", async (_, fault, message) => {
  skipWaits();
  const { ok, output } = await checkFake({
    intercept: (exchange) => (exchange.number > 1 ? fault!(exchange) : undefined),
  });
  expect(section(output, "Failures")).toEqual([expect.stringContaining(`liveListing: ${message}`)]);
  expect(section(output, "Checked")).toEqual([
    "0 live groups, in a listing that failed",
    "no listing of the archived groups, since the check had to stop",
    ...["filter", "search", "archived"].map(notSent),
  ]);
  expect([ok, output]).toEqual([false, expect.not.stringMatching(/differ/i)]);
});

test.each([
  ["live", "?offset=199&limit=200"],
  ["archived", "?offset=199&archived=true&limit=200"],
])(
  "the %s listing, if it is cut short, casts no doubt on count, or on another step",
  async (kind, query) => {
    const named = [...makeGroups(230), ...makeGroups(230, 230).map(archive)];
    // With one name for all, a search gives the groups that the listing did not reach.
    const groups = named.map((group) => ({ ...group, name: "Welding" }));
    const { output } = await checkFake({ groups, ...at(query, () => INTERNAL_ERROR) });
    expect(section(output, "Failures")).toEqual([
      expect.stringMatching(`^${kind}Listing: HTTP 500`),
    ]);
    expect(section(output, "Checked")).toContain(`200 ${kind} groups, in a listing that failed`);
  },
);

test("the command prints a failure, and exits with an error", async () => {
  const { ok, output } = await verifyFake({ groups: FIFTY, ignoresLimit: true });
  expect(section(output, "Failures")).toContain("firstPage: With limit=1, the page has 50 groups.");
  expect([ok, output]).toEqual([false, expect.stringMatching(/^Error: The check failed/m)]);
});
