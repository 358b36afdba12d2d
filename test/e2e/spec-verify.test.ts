// What `spec:verify` asks of a server, what it finds out, and which servers pass.
import { runSteps } from "../../scripts/spec-verify/steps.js";
import { TOKEN } from "../fake/endpoint.js";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { editingPages, serve } from "../harness.js";
import { read, samples } from "./samples.js";
import {
  answering,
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
  verify,
  verifyFake,
} from "./verify.js";
import { tool } from "./workspace.js";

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

test("it keeps caches away with the same headers as the client", async () => {
  const sent = new Set();
  const { fake, client } = await serve({
    intercept({ response }) {
      const { "cache-control": cacheControl, pragma } = response.req.headers;
      return void sent.add(`${cacheControl}, ${pragma}`);
    },
  });
  await client.list();
  const { ok } = await verify(fake.environment);
  expect([ok, [...sent]]).toEqual([true, ["no-cache, no-cache"]]);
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
});

test("a restored group that keeps its `archived` stamp passes", async () => {
  const { ok, output } = await verifyFake({
    groups: FIFTY,
    ...editingPages(({ items }) => {
      const index = items.findIndex(({ id }) => id === makeGroup(3).id);
      if (index >= 0) items[index] = archive(items[index]);
    }),
  });
  expect([ok, section(output, "Checked")]).toEqual([true, ["50 live groups", "6 archived groups"]]);
});

test("a server that applies a filter on name passes", async () => {
  const server = filteringByName((group, name) => group.name === name);
  expect(await verifyFake({ groups: FIFTY, ...server })).toMatchObject({ ok: true });
});

test.each([
  ["live", 7, ["49 live groups, but not 1 omitted record(s)", "6 archived groups"]],
  ["archived", 52, ["50 live groups", "5 archived groups, but not 1 omitted record(s)"]],
])(
  "an omitted %s record passes, and it says that calls need onOmitted",
  async (_, number, lines) => {
    const { ok, output } = await verifyFake({ groups: FIFTY, omits: [makeGroup(number).id] });
    const warning = expect.stringMatching(/^paginate .*throw.* unless .*onOmitted/);
    expect([ok, section(output, "Checked")]).toEqual([true, [...lines, warning]]);
  },
);

test.each([0, 1, 2, 7, 8])("%i groups pass, and it says if paging needs more", async (length) => {
  const { ok, output } = await verifyFake({ groups: makeGroups(length) });
  const notes = length < 8 ? ["too few live groups to try paging, which needs 8"] : [];
  if (length === 0) notes.push(...["filter", "search"].map(notSent));
  expect([ok, section(output, "Checked").slice(2)]).toEqual([true, notes]);
});

test("a parameter that the owner adds is named as not sent, and costs no request", async () => {
  const { fake } = await serveFake({ groups: FIFTY });
  await verify(fake.environment);
  const usual = fake.requests.splice(0);

  const schema = { type: "string" };
  correctSpec(({ document, path, operation }) => {
    document.components.parameters.testSort = { name: "sort", in: "query", schema };
    operation.parameters.push({ $ref: "#/components/parameters/testSort" });
    operation.parameters.push({ name: "site", in: "query", schema });
    path.parameters = [
      { name: "X-Site", in: "header", schema },
      { name: "Authorization", in: "header", schema }, // The client does send this one.
      { name: "site", in: "query", schema },
    ];
  });
  const { ok, output } = await verify(fake.environment);
  expect(section(output, "Checked").slice(2)).toEqual([
    'the header parameter "X-Site" was not sent',
    ...["site", "sort"].map(notSent),
  ]);
  expect([ok, fake.requests]).toEqual([true, usual]);
});

test("the guide's table has every step", async () => {
  const { client } = await serve();
  const steps = Object.keys(await runSteps(client, client, await client.list()));
  expect(samples(read("docs/assumptions.md"), /^\| `(?<code>\w+)` +\|/gm)).toEqual(steps);
});

test("the page for an ignored filter is not taken for a last page", async () => {
  const { output } = await verifyFake(ignoring("filter"));
  expect(section(output, "To record")).toContain("nextPage at the end: not seen");
});
