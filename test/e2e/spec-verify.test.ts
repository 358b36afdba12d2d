import { CREDENTIALS, TOKEN } from "../fake/endpoint.js";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import type { FakeOptions } from "../fake/server.js";
import { serve } from "../harness.js";
import { setRequired, writeSpec } from "./spec-changes.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let copy: Workspace;
beforeAll(async () => {
  copy = await copyOfProject();
  // The servers below differ in these, whatever the spec has come to say of them.
  writeSpec(copy, (spec) => {
    const page = spec.schema("UserGroupPage");
    for (const field of ["count", "nextPage", "prevPage"]) setRequired(page, field, false);
    page.properties.nextPage = page.properties.prevPage = { type: ["string", "null"] };
    page.properties.count = { type: "number" };
  });
});

const verify = (env = {}) => copy.attempt("npm", ["run", "spec:verify"], env);
const verifyFake = async (options: Partial<FakeOptions>) =>
  verify((await serve(options)).fake.environment);

/** A server that answers as usual, but for these fields of a body with this status. */
const altered = (status: number, fields: object): Partial<FakeOptions> => ({
  intercept({ usual }) {
    const reply = usual();
    return reply.status === status ? { status, body: { ...Object(reply.body), ...fields } } : reply;
  },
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
  expect(output).toContain(`Steps: ${fake.requests.length} passed`);
});

test("half a set of settings is refused, not checked against the fake", async () => {
  expect(await verify({ TULIP_BASE_URL: "127.0.0.1:1" })).toEqual({
    ok: false,
    output: expect.stringContaining("apiKey (TULIP_API_KEY) is missing"),
  });
});

test.each<[string, Partial<FakeOptions>]>([
  ["no group", { groups: [] }],
  ["one group", { groups: makeGroups(1), lastLink: null }],
  [
    "relative links, no count and an omitted record",
    { links: "relative", lastLink: "", count: "none", omits: [makeGroup(1).id] },
  ],
])("a server with %s passes", async (_, options) => {
  expect(await verifyFake(options)).toMatchObject({ ok: true });
});

test.each<[string, Partial<FakeOptions>, RegExp]>([
  ["a field of the wrong type", altered(200, { count: "10" }), /"count": "10",\n.*must be number/],
  ["a missing field", { groups: [Object({ id: "a" })] }, /required property 'name'/],
  ["an unknown field", altered(200, { testPages: 3 }), /properties.*"testPages"/],
  ["another code", altered(400, { errorCode: "generic.invalidParams" }), /✗.*errorCode/],
  ["no regard for offset", ignoring("offset"), /✗.*step nextPage/],
  ["no regard for filter", ignoring("filter"), /✗.*step filter/],
  ["no regard for archived", ignoring("archived"), /✗.*step archived/],
  [
    "a live group marked archived",
    altered(200, { items: [archive(makeGroup(1))] }),
    /✗.*step live/,
  ],
])("a server with %s fails, and the report says where", async (_, options, where) => {
  expect(await verifyFake(options)).toEqual({ ok: false, output: expect.stringMatching(where) });
});

test.each([{ CI: "true" }, { FORCE_COLOR: "3" }])(
  "the report is plain text with %j",
  async (env) => {
    const { fake } = await serve(altered(200, { count: "10" }));
    const { output } = await verify({ ...fake.environment, ...env });
    expect(output).toMatch(/"count": "10",\n.*must be number/);
  },
);

test.each(["pässwörd-線-hunter22", 'quote"and\\slash-hunter22'])(
  "the secret %s stays out of the report",
  async (secret) => {
    const { fake } = await serve({ intercept: () => ({ status: 200, body: { count: secret } }) });
    const { output } = await verify({ ...fake.environment, TULIP_API_SECRET: secret });
    expect(output).toContain('"count": "[redacted]"');
    expect(output).not.toContain("hunter22");
  },
);

test("a secret that the server echoes stays out of the report", async () => {
  const echo = `${CREDENTIALS.apiSecret} in Basic ${TOKEN}`;
  const { ok, output } = await verifyFake(altered(200, { count: echo }));
  expect([ok, output]).toEqual([false, expect.stringContaining("[redacted] in Basic")]);
  for (const secret of [CREDENTIALS.apiSecret, TOKEN]) expect(output).not.toContain(secret);
});
