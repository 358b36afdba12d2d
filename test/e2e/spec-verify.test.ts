import { CREDENTIALS, TOKEN } from "../fake/endpoint.js";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { INTERNAL_ERROR, type Reply } from "../fake/replies.js";
import type { FakeOptions } from "../fake/server.js";
import { serve } from "../harness.js";
import { read, samples } from "./samples.js";
import { setRequired, writeSpec } from "./spec-changes.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

let copy: Workspace;
beforeAll(async () => {
  copy = await copyOfProject();
  // The servers below differ in these, whatever the spec has come to say of them.
  writeSpec(copy, (spec) => {
    const page = spec.schema("UserGroupPage");
    for (const field of ["count", "nextPage", "prevPage"]) setRequired(page, field, false);
    page.properties.nextPage = page.properties.prevPage = { type: ["string", "null"] };
    page.properties.count = { type: "number" };
    const group = spec.schema("UserGroup").properties;
    delete group.workspaceId;
    group.avatar = { type: "string" };
    spec.schema("ActorMetadata").properties.type = { type: "string", enum: ["user"] };
  });
});

const verify = (env = {}) => copy.attempt("npm", ["run", "--silent", "spec:verify"], env);
const verifyFake = async (options: Partial<FakeOptions>) =>
  verify((await serve(options)).fake.environment);

/** A server that answers as usual, but for these fields of a body with this status. */
const altered = (status: number, fields: object): Partial<FakeOptions> => ({
  intercept({ usual }) {
    const reply = usual();
    return reply.status === status ? { status, body: { ...Object(reply.body), ...fields } } : reply;
  },
});

const answering = (status: number, body: unknown): Partial<FakeOptions> => ({
  intercept: () => ({ status, body }),
});

/** A server that gives this reply to its third request alone. */
const third = (reply: Reply): Partial<FakeOptions> => ({
  intercept: ({ number }) => (number === 3 ? reply : undefined),
});

/** A server that takes no notice of one parameter. */
const ignoring = (name: string): Partial<FakeOptions> => ({
  intercept: ({ url }) => void url.searchParams.delete(name),
});

test("with no settings it passes on the fake, and says that it is one", async () => {
  expect(await verify()).toEqual({
    ok: true,
    output: expect.stringMatching(/FAKE[^]*Steps: \d+ passed/),
  });
});

test("it takes settings as the client does, and only reads", async () => {
  const methods = new Set();
  const { fake } = await serve({
    intercept: ({ response }) => void methods.add(response.req.method),
  });
  const { ok, output } = await verify({
    TULIP_BASE_URL: ` ${fake.settings.baseUrl}/w/DEFAULT/apps\r`,
    TULIP_AUTH: `Basic ${TOKEN}`,
  });
  expect([ok, [...methods]]).toEqual([true, ["GET"]]);
  // The client's own request comes first.
  expect(output).toContain(`Steps: ${fake.requests.length - 1} passed`);
  expect(fake.requests.length).toBeLessThanOrEqual(12);
});

test("half a set of settings is refused, not checked against the fake", async () => {
  expect(await verify({ TULIP_BASE_URL: "127.0.0.1:1" })).toEqual({
    ok: false,
    output: expect.stringContaining("apiKey (TULIP_API_KEY) is missing"),
  });
});

test.each<[string, Partial<FakeOptions>, object?]>([
  ["a missing scope", answering(403, { errorCode: "test.scope", message: "No scope." })],
  ["a wrong secret", {}, { TULIP_API_SECRET: "a-wrong-secret" }],
  ["a login page", answering(200, "<h1>Log in</h1>")],
  ["JSON that is no page", answering(200, { status: "up" })],
  ["a closed connection", { intercept: ({ response }) => (response.destroy(), "handled") }],
])("for %s, it prints the client's one line and no more", async (_, options, settings = {}) => {
  const env = { ...(await serve(options)).fake.environment, ...settings };
  const demo = await copy.attempt(tool("tsx"), ["scripts/demo.ts"], env);
  const [message] = /^TulipError: .*\n/m.exec(demo.output)!;
  expect(await verify(env)).toEqual({ ok: false, output: message });
});

test.each<[string, Partial<FakeOptions>, string[]]>([
  [
    "a bound on limit",
    { upperBound: 250 },
    [
      "Default limit: 100",
      "Largest limit: 250; a larger one is refused",
      "count: sent",
      'nextPage: absolute, as in "http://127.0.0.1:',
      "nextPage at the end: not sent",
      'Code of a 401: "fake.unauthorized"',
    ],
  ],
  [
    "relative links, no count and an omitted record",
    { cutsLimitTo: 150, links: "relative", lastLink: "", count: "none", omits: [makeGroup(1).id] },
    [
      "Default limit: 100",
      "Largest limit: 150; a larger one is cut down",
      "count: not sent",
      'nextPage: relative, as in "/api/users/v1/user-groups?limit=1&offset=1"',
      'nextPage at the end: ""',
    ],
  ],
  [
    "many groups, and neither links nor a count",
    { groups: makeGroups(1200), links: "none", count: "none" },
    ["Default limit: 100", "Largest limit: at least 1001;", "nextPage: not sent"],
  ],
  [
    "a link on every page",
    { groups: makeGroups(10), links: "always", count: "none" },
    ["Default limit: at least 10", "Largest limit: at least 10;", "nextPage at the end: absolute"],
  ],
  [
    "one group",
    { groups: makeGroups(1), lastLink: null },
    ["Default limit: at least 1", "nextPage: not seen", "nextPage at the end: null"],
  ],
  ["no group", { groups: [] }, ["nextPage: not seen", "nextPage at the end: not seen"]],
])("a server with %s passes, and the report says what it showed", async (_, options, lines) => {
  const { ok, output } = await verifyFake(options);
  for (const line of lines) expect(output).toContain(`  ${line}`);
  expect(ok).toBe(true);
});

test("three differences are told once each, as the guide shows", async () => {
  const groups = makeGroups(10).map((group, index) => ({
    ...group,
    workspaceId: "w1",
    ...(index % 3 === 0 && { avatar: null }),
    ...(index === 4 && { created: { ...group.created, by: { type: "scim", id: "s1" } } }),
  }));
  const { ok, output } = await verifyFake({
    groups: Object(groups),
    upperBound: 200,
    links: "relative",
  });
  const [shown] = samples(read("docs/assumptions.md"), /```text\n(?<code>[^]*?)```/g);
  expect([ok, output]).toEqual([false, expect.stringContaining(shown!)]);
  for (const word of ["workspaceId", "avatar", "scim"]) expect(output.split(word)).toHaveLength(2);
  expect(output.split("\n").length).toBeLessThan(20);
});

test("`archived: null` on live groups passes once the spec allows it", async () => {
  const corrected = await copyOfProject();
  writeSpec(corrected, (spec) => {
    const fields = spec.schema("UserGroup").properties;
    fields.archived = { anyOf: [fields.archived, { type: "null" }] };
  });
  const live = makeGroups(10).map((group) => Object({ ...group, archived: null }));
  const groups = [...live, archive(makeGroup(10))];
  const check = async (options = {}) => {
    const { fake } = await serve({ groups, ...options });
    return corrected.attempt("npm", ["run", "spec:verify"], fake.environment);
  };
  expect(await check()).toMatchObject({ ok: true });
  expect(await check(ignoring("archived"))).toEqual({
    ok: false,
    output: expect.stringContaining("Step archived failed"),
  });
});

test.each<[string, Partial<FakeOptions>, RegExp]>([
  ["a field of the wrong type", altered(200, { count: "10" }), /count must be number. Got "10"/],
  ["a missing field", { groups: [Object({ id: "a" })] }, /items\[]\.name is missing/],
  ["an unknown field", altered(200, { testPages: 3 }), /testPages is not in the spec. Got 3/],
  ["another code", altered(400, { errorCode: "test.no" }), /Step badFilter failed.*"test\.no"/],
  ["an unknown field in a 401", altered(401, { testTrace: 1 }), /No schema.* 401 .*testTrace/],
  ["an unknown status", third({ status: 418, body: {} }), /lacks a status. Got a 418/],
  ["a passing fault", third(INTERNAL_ERROR), /Step nextPage may pass on another run.* 500/],
  ["no regard for limit", { ignoresLimit: true }, /Step firstPage failed. With limit=1/],
  ["no regard for offset", ignoring("offset"), /Step nextPage failed. With offset=1/],
  ["no regard for filter", ignoring("filter"), /at the end: not seen[^]*Step filter failed/],
  ["no regard for archived", ignoring("archived"), /Step archived failed/],
  [
    "a live group marked archived",
    altered(200, { items: [archive(makeGroup(1))] }),
    /Step live failed/,
  ],
])("a server with %s fails, and the report says where", async (_, options, where) => {
  expect(await verifyFake(options)).toEqual({ ok: false, output: expect.stringMatching(where) });
});

test.each([{ CI: "true" }, { FORCE_COLOR: "3" }])(
  "the report is plain text with %j",
  async (env) => {
    const { fake } = await serve(altered(200, { count: "10" }));
    const { output } = await verify({ ...fake.environment, ...env });
    expect(output).toMatch(/^ {2}page.count must be number. Got "10"$/m);
  },
);

test.each(["pässwörd-線-hunter22", 'quote"and\\slash-hunter22'])(
  "the secret %s stays out of the report",
  async (secret) => {
    const { fake } = await serve(answering(200, { items: [], count: secret }));
    const { output } = await verify({ ...fake.environment, TULIP_API_SECRET: secret });
    expect(output).toContain('Got "[redacted]"');
    expect(output).not.toContain("hunter22");
  },
);

test("a secret that the server echoes stays out of the report", async () => {
  const echo = `${CREDENTIALS.apiSecret} in Basic ${TOKEN}`;
  const { ok, output } = await verifyFake(altered(200, { count: echo }));
  expect([ok, output]).toEqual([false, expect.stringContaining("[redacted] in Basic")]);
  for (const secret of [CREDENTIALS.apiSecret, TOKEN]) expect(output).not.toContain(secret);
});
