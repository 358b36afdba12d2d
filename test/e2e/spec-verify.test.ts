// What `spec:verify` asks of a server, what it finds out, and which behaviour it refuses.
import { TOKEN } from "../fake/endpoint.js";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { INTERNAL_ERROR, RATE_LIMITED } from "../fake/replies.js";
import type { Exchange } from "../fake/server.js";
import { serve } from "../harness.js";
import {
  altered,
  answering,
  copy,
  correctSpec,
  errorBody,
  ignoring,
  insteadOf,
  section,
  type Server,
  verify,
  verifyFake,
} from "./verify.js";
import { tool } from "./workspace.js";

const EMPTY_PAGE = { status: 200, body: { items: [], count: 0, errors: [] } };
const drop = ({ response }: Exchange) => (response.destroy(), "handled" as const);

test("with no settings it passes on the fake, and says that it is one", async () => {
  expect(await verify()).toEqual({
    ok: true,
    output: expect.stringMatching(
      /FAKE[^]*340 live groups\n +12 archived groups\n\nThe check passed/,
    ),
  });
});

test("it takes settings as the client does, only reads, and waits for each answer", async () => {
  const [methods, openAtOnce] = [new Set(), new Set()];
  const { fake } = await serve({
    latencyMs: 10,
    intercept({ response }) {
      methods.add(response.req.method);
      openAtOnce.add([...fake.open].filter((it) => !it.writableEnded).length);
      return undefined;
    },
  });
  const { ok } = await verify({
    TULIP_BASE_URL: ` ${fake.settings.baseUrl}/w/DEFAULT/apps\r`,
    TULIP_AUTH: `Basic ${TOKEN}`,
  });
  expect([ok, [...methods], [...openAtOnce]]).toEqual([true, ["GET"], [1]]);
});

test("it follows no redirect", async () => {
  const elsewhere = (await serve()).fake;
  const headers = { Location: elsewhere.settings.baseUrl };
  const { ok } = await verifyFake({ intercept: () => ({ status: 302, headers }) });
  expect([ok, elsewhere.requests]).toEqual([false, []]);
});

test("half a set of settings is refused, not checked against the fake", async () => {
  expect(await verify({ TULIP_BASE_URL: "127.0.0.1:1" })).toEqual({
    ok: false,
    output: expect.stringContaining("apiKey (TULIP_API_KEY) is missing"),
  });
});

test.each<[string, Server, object?]>([
  ["a missing scope", answering(403, { errorCode: "test.scope", message: "No scope." })],
  ["a wrong secret", {}, { TULIP_API_SECRET: "a-wrong-secret" }],
  ["a login page", answering(200, "<h1>Log in</h1>")],
  ["JSON that is no page", answering(200, { status: "up" })],
  ["a closed connection", { intercept: drop }],
])("for %s, it prints the client's one line and no more", async (_, options, settings = {}) => {
  const env = { ...(await serve(options)).fake.environment, ...settings };
  const demo = await copy.attempt(tool("tsx"), ["scripts/demo.ts"], env);
  const [message] = /^TulipError: .*\n/m.exec(demo.output)!;
  expect(await verify(env)).toEqual({ ok: false, output: message });
});

test.each<[string, Server, string[]]>([
  [
    "a bound on limit",
    { upperBound: 250 },
    [
      "Default limit: 10",
      "Largest limit: 250; a larger one is refused",
      "count: sent",
      expect.stringMatching(/^nextPage: absolute, as in "http:..127.0.0.1:/),
      "nextPage at the end: not sent",
      'Code of a 401: "fake.unauthorized"',
    ],
  ],
  [
    "relative links, no count and an omitted record",
    {
      upperBound: Infinity,
      cutsLimitTo: 150,
      links: "relative",
      lastLink: "",
      count: "none",
      omits: [makeGroup(1).id],
    },
    [
      "Default limit: 10",
      "Largest limit: 150; a larger one is cut down",
      "count: not sent",
      'nextPage: relative, as in "/api/users/v1/user-groups?limit=1&offset=1"',
      'nextPage at the end: ""',
      "229 live groups, but not 1 omitted record(s)",
    ],
  ],
  [
    "many groups, and neither links nor a count",
    { groups: makeGroups(1200), upperBound: Infinity, links: "none", count: "none" },
    [
      "Default limit: 10",
      "Largest limit: at least 1001; 1001 is not refused",
      "nextPage: not sent",
      "1200 live groups",
    ],
  ],
  [
    "a link on every page",
    { groups: makeGroups(10), upperBound: Infinity, links: "always", count: "none" },
    [
      "Default limit: at least 10",
      "Largest limit: at least 10; 1001 is not refused",
      expect.stringMatching(/^nextPage at the end: absolute/),
    ],
  ],
  [
    "one group",
    { groups: makeGroups(1), lastLink: null },
    ["Default limit: at least 1", "nextPage: not seen", "nextPage at the end: null"],
  ],
  [
    "a count that is too low",
    altered(200, { count: 5 }),
    ["count: sent, but it says 5 where 230 groups were listed"],
  ],
  [
    "a count without the omitted records",
    { count: "readable", omits: [makeGroup(0).id] },
    ["count: sent"],
  ],
  ["a rate limit", { intercept: rateLimit(3) }, ["230 live groups", "25 archived groups"]],
  ["no group", { groups: [] }, ["nextPage: not seen", "nextPage at the end: not seen"]],
])("a server with %s passes, and the report says what it showed", async (_, options, lines) => {
  const { ok, output } = await verifyFake(options);
  const shown = [...section(output, "To record"), ...section(output, "Checked")];
  expect(shown).toEqual(expect.arrayContaining(lines));
  expect(ok).toBe(true);
});

test("a count that is too high fails with the client's message, and no finding rests on it", async () => {
  const { ok, output } = await verifyFake({
    groups: makeGroups(230),
    upperBound: Infinity,
    intercept({ usual }) {
      const reply = usual();
      if (reply.status === 200) Object(reply.body).count += 5;
      return reply;
    },
  });
  expect(section(output, "Failures")[0]).toMatch(/^liveListing: .* incomplete: .*230 of 235/);
  expect(section(output, "To record").slice(0, 3)).toEqual([
    "Default limit: 10",
    "Largest limit: at least 230; 1001 is not refused",
    "count: sent, but it says 235 where 230 groups were listed",
  ]);
  expect(section(output, "Checked")).toContain("230 live groups, in a listing that failed");
  expect(ok).toBe(false);
});

test.each([
  ["generic.invalidParams", []],
  ["generic.limitParamBounds", ["answer(400).details is missing."]],
])(
  "a large limit that gets %s with no upperBound leaves the bound unknown",
  async (code, lines) => {
    const reply = { status: 400, body: errorBody(code) };
    const { ok, output } = await verifyFake(insteadOf("generic.limitParamBounds", reply));
    expect(output).toContain("Largest limit: unknown; 1001 is refused");
    expect([section(output, "Differences"), ok]).toEqual([lines, lines.length === 0]);
  },
);

test("`archived: null` on live groups passes once the spec allows it", async () => {
  correctSpec((spec) => {
    const fields = spec.schema("UserGroup").properties;
    fields.archived = { anyOf: [fields.archived, { type: "null" }] };
  });
  const live = makeGroups(10).map((group) => Object({ ...group, archived: null }));
  const groups = [...live, archive(makeGroup(10))];
  expect(await verifyFake({ groups })).toMatchObject({ ok: true });
  expect(await verifyFake({ groups, ...ignoring("archived") })).toEqual({
    ok: false,
    output: expect.stringContaining("With archived=true"),
  });
});

/** A server that answers the request with this query in its own way. */
const at = (query: string, intercept: Server["intercept"]): Server => ({
  intercept: (exchange) => (exchange.url.search.includes(query) ? intercept!(exchange) : undefined),
});

test.each<[string, Server, RegExp]>([
  ["ignores limit", { ignoresLimit: true }, /^With limit=1/],
  ["ignores offset", ignoring("offset"), /^With offset=1/],
  [
    "ignores offset, and omits its first record",
    { ...ignoring("offset"), omits: [makeGroup(0).id] },
    /^With offset=1/,
  ],
  ["has no second page", at("limit=1&offset=1", () => EMPTY_PAGE), /^With offset=1/],
  ["ignores filter", ignoring("filter"), /^A filter on a group's ID/],
  ["ignores archived", ignoring("archived"), /^With archived=true/],
  [
    "has an archived group late in the live list",
    at("offset=199", ({ usual }) => {
      const reply = usual();
      const { items } = Object(reply.body);
      items.push(archive(items.pop()));
      return reply;
    }),
    /^By default, no group/,
  ],
  [
    "has a live group in the archived listing alone",
    at("offset=0&archived=true", ({ usual }) => {
      const reply = usual();
      Object(reply.body).items.splice(-1, 1, makeGroup(0));
      return reply;
    }),
    /^With archived=true/,
  ],
  ["accepts a bad filter", insteadOf("userGroups.invalidFilter", EMPTY_PAGE), /^A filter on name/],
  ["accepts wrong credentials", insteadOf("fake.unauthorized", EMPTY_PAGE), /^A made-up key/],
  [
    "fails on a bad filter",
    insteadOf("userGroups.invalidFilter", INTERNAL_ERROR),
    /^badFilter: HTTP 500/,
  ],
  ["fails on one page", at("limit=1&offset=1", () => INTERNAL_ERROR), /^nextPage: HTTP 500/],
  [
    "refuses every filter",
    at("filter=", () => ({ status: 400, body: errorBody("userGroups.invalidFilter") })),
    /^filter: HTTP 400/,
  ],
])("a server that %s fails, although the spec allows each answer", async (_, server, failure) => {
  const { ok, output } = await verifyFake(server);
  expect([ok, section(output, "Failures")[0]]).toEqual([false, expect.stringMatching(failure)]);
  expect(output).not.toMatch(/differ/i);
});

test("the page for an ignored filter is not taken for a last page", async () => {
  const { output } = await verifyFake(ignoring("filter"));
  expect(section(output, "To record")).toContain("nextPage at the end: not seen");
});

test("a message that several steps get is told once", async () => {
  const { output } = await verifyFake(at("archived=true", () => INTERNAL_ERROR));
  expect(section(output, "Failures")).toEqual([
    expect.stringMatching(/^archived, archivedListing: HTTP 500/),
  ]);
});

test.each<[string, Server["intercept"], string]>([
  ["drops connections", drop, "No complete answer"],
  ["only answers 429", () => RATE_LIMITED, "HTTP 429. Too many requests"],
])("a server that %s after a page ends the check, which says so", async (_, fault, message) => {
  const { ok, output } = await verifyFake({
    intercept: (exchange) => (exchange.number > 1 ? fault!(exchange) : undefined),
  });
  expect(section(output, "Failures")).toEqual([expect.stringContaining(`firstPage: ${message}`)]);
  expect(section(output, "Checked")[0]).toMatch(/^no listing of the live groups/);
  expect([ok, output]).toEqual([false, expect.not.stringMatching(/differ/i)]);
});

test("a listing that is cut short casts no doubt on count", async () => {
  const { output } = await verifyFake(at("offset=199", () => INTERNAL_ERROR));
  expect(section(output, "To record")).toContain("count: sent");
  expect(section(output, "Checked")).toContain("200 live groups, in a listing that failed");
});
