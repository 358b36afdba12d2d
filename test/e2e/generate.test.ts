import { parse } from "yaml";
import { makeGroup } from "../fake/groups.js";
import { serve } from "../harness.js";
import {
  addErrors,
  errorSchema,
  extend,
  optional,
  ref,
  setRequired,
  type Spec,
} from "../spec-edits.js";
import { read, samples } from "./samples.js";
import { moveOut, SPEC, writeSpec } from "./spec-files.js";
import { copyOfProject, tool } from "./workspace.js";

const TYPES = "generated/openapi.ts";
const QUERY = "generated/query.ts";
const CHECKSUM = "generated/spec.sha256";
const GENERATED = [TYPES, QUERY, CHECKSUM];
const STALE = { ok: false, output: expect.stringContaining("Run `npm run generate`") };

/** Another endpoint, which answers as ours does. */
function addPath({ document, operation }: Spec, parameters: object[]) {
  const get = { ...structuredClone(operation), operationId: "testOther", parameters };
  document.paths["/test"] = { get };
}

const USES_THE_ADDITIONS = `
import { createUserGroupsClient, isTulipError } from "../src/index.js";

const client = createUserGroupsClient();
const { data } = await client.list({ testSite: "north" });
const floors: (number | undefined)[] = [data?.items[0]?.testFloor];
for await (const group of client.paginate({ testSite: "north", limit: 1 })) floors.push(group.testFloor);

const { error } = await client.list({ testSite: "nowhere" });
const sites: string[] = error?.errorCode === "test.unknownSite" ? error.details.sites : [];
if (isTulipError(error, "test.unknownSite")) sites.push(error.details.sites.join());
console.log(JSON.stringify({ floors, sites }));
`;

test("a new parameter, field and 400 code reach the client with no edit in src/", async () => {
  const copy = await copyOfProject();
  copy.write("scripts/use.ts", USES_THE_ADDITIONS);
  const before = await copy.attempt(tool("tsc"), []);
  for (const name of ["testSite", "testFloor", "test.unknownSite"])
    expect(before.output).toContain(name);

  writeSpec(copy, extend);
  await copy.run("npm", ["run", "generate"]);
  await copy.run(tool("tsc"), []);
  expect(await copy.run("git", ["diff", "--name-only"])).toBe(
    `${[...GENERATED, SPEC].join("\n")}\n`,
  );

  const refusal = { errorCode: "test.unknownSite", details: { sites: ["north"] } };
  const { fake } = await serve({
    groups: [1, 2].map((testFloor) => ({ ...makeGroup(testFloor), testFloor })),
    links: "bare",
    intercept: ({ url }) =>
      url.searchParams.get("testSite") === "north" ? undefined : { status: 400, body: refusal },
  });
  const output = await copy.run(tool("tsx"), ["scripts/use.ts"], fake.environment);
  expect(JSON.parse(output)).toEqual({ floors: [1, 1, 2], sites: ["north", "north"] });
});

test("list and paginate take each new query parameter in the shape that the spec gives it", async () => {
  const copy = await copyOfProject();
  const text = { type: "string" };
  const list = { type: "array", items: text };
  const parameter = (name: string, schema: object) => ({
    name,
    in: "query",
    description: "?",
    schema,
  });
  writeSpec(copy, ({ document: { components }, path, operation }) => {
    components.schemas.TestTags = list;
    components.parameters.testTags = parameter("testTags", ref("TestTags"));
    path.parameters = [...(path.parameters ?? []), parameter("test-site", text)];
    // The operation's own parameter of this name overrides it.
    path.parameters.push({ ...parameter("testEither", list), explode: false });
    operation.parameters.push(
      ref("testTags", "parameters"),
      parameter("testEither", { anyOf: [text, list] }),
      parameter("testFlags", { type: "array", items: { type: "boolean" } }),
      parameter("testLevel", { enum: [1, "top", null] }),
      parameter("testOn", { const: true }),
      parameter("testAny", { description: "?" }),
      { ...parameter("testOne", text), explode: false },
      { ...parameter("testPiped", list), style: "pipeDelimited", explode: true },
      { ...parameter("testHeader", optional({ from: text })), in: "header" },
    );
  });
  await copy.run("npm", ["run", "generate"]);
  copy.write(
    "scripts/use.ts",
    `import { createUserGroupsClient } from "../src/index.js";
    const client = createUserGroupsClient();
    const query = { "test-site": "n", testTags: ["a", "b"], testEither: ["c"], testFlags: [false] };
    await client.list(query);
    await client.paginate(query).toArray();
    for (const wrong of [{ testHeader: "a" }, { "test-site": ["a"] }, { testTags: [] }, { testEither: false }]) {
      await client.list(wrong as object).catch((caught: Error) => console.log(caught.message));
    }
    for (const name of ["testTags", "testFlags", "testLevel", "testOn", "testAny"]) {
      await client.list({ [name]: new Set() }).catch((caught: Error) => console.log(caught.message));
    }`,
  );
  await copy.run(tool("tsc"), []);
  const { fake } = await serve({ groups: [] });
  const output = await copy.run(tool("tsx"), ["scripts/use.ts"], fake.environment);
  expect(output.trim().split("\n").slice(4)).toEqual([
    "testTags must be an array of strings.",
    "testFlags must be an array of booleans.",
    "testLevel must be a single string or number.",
    "testOn must be a single boolean.",
    "testAny must be an array of strings or numbers or booleans.",
  ]);
  expect(output).toMatch(
    /^query must not have "testHeader".*\ntest-site must be a single.*\ntestTags is empty.*\ntestEither must not be a boolean/,
  );
  const sent = expect.stringContaining(
    "test-site=n&testTags=a&testTags=b&testEither=c&testFlags=false",
  );
  expect(fake.requests.map(({ search }) => search)).toEqual([sent, sent]);
});

describe("generate refuses a query parameter that the client would send otherwise than the spec says", () => {
  const text = { type: "string" };
  const list = { type: "array", items: text };
  const range = optional({ from: text });

  test.each([
    ["an object", { schema: range }],
    ["an object", { schema: { anyOf: [text, ref("Change")] } }],
    ["an object", { schema: { ...list, items: range } }],
    ["an array inside an array", { schema: { ...list, items: list } }],
    ["`explode`", { schema: list, explode: false }],
    ["`explode`", { schema: list, style: "pipeDelimited" }],
    ["`deepObject`", { schema: list, style: "deepObject", explode: true }],
    ["`content`", { content: { "application/json": { schema: text } } }],
    ["`allowReserved`", { schema: text, allowReserved: true }],
  ])("for %s, in %j", async (reason, fields) => {
    const copy = await copyOfProject();
    const committed = GENERATED.map(copy.read);
    writeSpec(copy, ({ document: { components }, path }) => {
      components.parameters.testOdd = {
        name: "test-odd",
        in: "query",
        description: "?",
        ...fields,
      };
      path.parameters = [...(path.parameters ?? []), ref("testOdd", "parameters")];
    });
    expect(await copy.attempt("npm", ["run", "generate"])).toEqual({
      ok: false,
      output: expect.stringMatching(`"test-odd".*${reason}.*\n.*string, or as separate parameters`),
    });
    expect(GENERATED.map(copy.read)).toEqual(committed);
  });
});

describe("a required parameter", () => {
  const needed = {
    name: "test-site",
    description: "?",
    required: true,
    schema: { type: "string" },
  };

  test.each([
    ["query", "operation", "in the query or in middleware"],
    ["query", "path", "in the query or in middleware"],
    ["header", "operation", "in middleware"],
    ["cookie", "path", "in middleware"],
  ])("in the %s, on the %s, is refused by name", async (place, holder, where) => {
    const copy = await copyOfProject();
    const committed = GENERATED.map(copy.read);
    writeSpec(copy, (spec) => (spec[holder].parameters ??= []).push({ ...needed, in: place }));
    expect(await copy.attempt("npm", ["run", "generate"])).toEqual({
      ok: false,
      output: expect.stringMatching(
        `${place} parameter "test-site".*required.\nDescribe it as optional, and set it ${where}`,
      ),
    });
    expect(GENERATED.map(copy.read)).toEqual(committed);
  });

  test("builds on another path, and where the operation makes it optional", async () => {
    const copy = await copyOfProject();
    writeSpec(copy, (spec) => {
      const all = () => ["query", "header", "cookie"].map((place) => ({ ...needed, in: place }));
      addPath(spec, all());
      (spec.path.parameters ??= []).push(...all());
      spec.operation.parameters.push(...all().map((it) => ({ ...it, required: false })));
    });
    expect(await copy.attempt("npm", ["run", "generate"])).toMatchObject({ ok: true });
    expect(await copy.attempt("npm", ["run", "build"])).toMatchObject({ ok: true });
  });
});

test("a new parameter takes undefined under exactOptionalPropertyTypes, unless it is required", async () => {
  const copy = await copyOfProject();
  const text = { type: "string" };
  const schemas = {
    $testSort: { type: "string", enum: ["up", "down"] },
    "test-range": { anyOf: [text, { type: "number" }] },
    testTags: { type: "array", items: text },
  };
  writeSpec(copy, (spec) => {
    const inQuery = { in: "query", description: "?" };
    for (const [name, schema] of Object.entries(schemas)) {
      spec.operation.parameters.push({ ...inQuery, name, schema });
    }
    addPath(spec, [{ ...inQuery, name: "testNeeded", required: true, schema: text }]);
  });
  await copy.run("npm", ["run", "generate"]);
  copy.write(
    "use.mts",
    `import type { UserGroupQuery } from "./src/endpoint.js";
    import type { paths } from "./generated/openapi.js";
    type Other = paths["/test"]["get"]["parameters"]["query"];
    const unset = { $testSort: undefined, "test-range": undefined, testTags: undefined };
    export const query: UserGroupQuery = unset;
    export const other: Other = { testNeeded: "yes" };
    // @ts-expect-error
    export const lacking: Other = { testNeeded: undefined };`,
  );
  const flags = ["--strict", "--exactOptionalPropertyTypes", "--skipLibCheck", "--noEmit"];
  const compiled = await copy.attempt(tool("tsc"), [...flags, "--module", "nodenext", "use.mts"]);
  expect(compiled).toEqual({ ok: true, output: "" });
});

test("an object that lists no properties holds unknown values, wherever it stands", async () => {
  const copy = await copyOfProject();
  const bare = { type: "object" };
  writeSpec(copy, (spec) => {
    spec.document.components.schemas.TestBag = bare;
    Object.assign(spec.schema("UserGroup").properties, {
      testBare: bare,
      testEmpty: { ...bare, properties: {} },
      testNullable: { type: ["object", "null"] },
      testNamed: { $ref: "#/components/schemas/TestBag" },
      testList: { type: "array", items: bare },
      testMap: { ...bare, additionalProperties: bare },
    });
    const error = errorSchema({ const: "test.bare" });
    addErrors(spec, 400, { ...error, properties: { ...error.properties, details: bare } });
    spec.body(200).example = { items: [{ ...makeGroup(0), testBare: { line: 3 } }] };
  });
  await copy.run("npm", ["run", "generate"]);
  copy.write(
    "scripts/use.ts",
    `import { expectTypeOf } from "expect-type";
    import type { TulipError, UserGroup } from "../src/index.js";

    type Open = Record<string, unknown>;
    declare const group: Required<UserGroup>;
    expectTypeOf(group.testBare).toEqualTypeOf<Open>();
    expectTypeOf(group.testEmpty).toEqualTypeOf<Open>();
    expectTypeOf(group.testNullable).toEqualTypeOf<Open | null>();
    expectTypeOf(group.testNamed).toEqualTypeOf<Open>();
    expectTypeOf(group.testList).toEqualTypeOf<Open[]>();
    expectTypeOf(group.testMap.any!).toEqualTypeOf<Open>();
    declare const error: TulipError;
    if (error.errorCode === "test.bare") expectTypeOf(error.details.any).toBeUnknown();`,
  );
  expect(await copy.attempt(tool("tsc"), [])).toEqual({ ok: true, output: "" });
});

test.each(["count", "nextPage"])(
  "removing %s, which paging needs, fails the build",
  async (field) => {
    const copy = await copyOfProject();
    writeSpec(copy, (spec) => {
      delete spec.schema("UserGroupPage").properties[field];
      setRequired(spec.schema("UserGroupPage"), field, false);
    });
    await copy.run("npm", ["run", "generate"]);
    expect(await copy.attempt("npm", ["run", "build"])).toEqual({
      ok: false,
      output: expect.stringContaining(`Property '${field}' does not exist`),
    });
  },
);

test.each(["generate:check", "build"])(
  "%s fails on stale types, names the command, and changes nothing",
  async (script) => {
    const copy = await copyOfProject();
    const types = copy.read(TYPES);
    writeSpec(copy, extend);
    expect(await copy.attempt("npm", ["run", script])).toEqual(STALE);
    expect(copy.read(TYPES)).toBe(types);
  },
);

test("the build sees a change in a file that the spec refers to, but not a comment", async () => {
  const copy = await copyOfProject();
  const FILE = "openapi/test/UserGroup.yaml";
  writeSpec(copy, moveOut(copy, "UserGroup"));
  await copy.run("npm", ["run", "generate"]);
  copy.write(FILE, `# A comment.\n${copy.read(FILE)}`.replaceAll("\n", "\r\n"));
  await copy.run("npm", ["run", "build"]);
  copy.replace(FILE, /^properties:/m, "properties:\n  testFloor: { type: integer }");
  expect(await copy.attempt("npm", ["run", "build"])).toEqual(STALE);
});

test.each(["generate:check", "build"])("%s takes files that git has given CRLF", async (script) => {
  const copy = await copyOfProject();
  for (const file of [...GENERATED, SPEC])
    copy.write(file, copy.read(file).replaceAll("\n", "\r\n"));
  expect(await copy.attempt("npm", ["run", script])).toMatchObject({ ok: true });
});

test("the build takes types that another version of the generator would write otherwise", async () => {
  const copy = await copyOfProject();
  copy.replace("scripts/generate/types.ts", "COMMENT_HEADER + ", '"// Version 99\\n" + ');
  expect(await copy.attempt("npm", ["run", "generate:check"])).toEqual(STALE);
  expect(await copy.attempt("npm", ["run", "build"])).toMatchObject({ ok: true });
});

test.each([QUERY, CHECKSUM])("generate:check covers %s", async (file) => {
  const copy = await copyOfProject();
  copy.write(file, `${copy.read(file)}\n`);
  expect(await copy.attempt("npm", ["run", "generate:check"])).toEqual(STALE);
});

test("generate writes the committed bytes again, in any folder", async () => {
  const copy = await copyOfProject();
  const committed = GENERATED.map(copy.read);
  await copy.run("git", ["rm", "-r", "generated"]);
  await copy.run("npm", ["run", "generate"]);
  expect(GENERATED.map(copy.read)).toEqual(committed);
});

test("generate refuses a spec whose example is wrong, and writes nothing", async () => {
  const copy = await copyOfProject();
  const types = copy.read(TYPES);
  writeSpec(copy, extend, (spec) => (spec.parameter("limit").example = "many"));
  expect(await copy.attempt("npm", ["run", "generate"])).toEqual({
    ok: false,
    output: expect.stringContaining("no-invalid-parameter-examples"),
  });
  expect(copy.read(TYPES)).toBe(types);
});

describe("beside a $ref", () => {
  const CHANGE = { $ref: "#/components/schemas/Change" };
  const MESSAGE = { $ref: "#/components/schemas/ErrorMessage" };
  const withFields = (fields: object) => (spec: Spec) =>
    Object.assign(spec.schema("UserGroup").properties, fields);

  test("a keyword that would change the type is refused, with its place and the fix", async () => {
    const copy = await copyOfProject();
    const types = copy.read(TYPES);
    const text = { type: "string" };
    const fields = {
      archived: { ...CHANGE, type: ["object", "null"] },
      testConst: { ...MESSAGE, const: "a" },
      testEnum: { ...MESSAGE, enum: ["a"] },
      testRequired: { ...CHANGE, required: ["at"] },
      testMore: { ...CHANGE, properties: { note: text } },
      testOpen: { ...CHANGE, additionalProperties: true },
      testUnion: { ...MESSAGE, anyOf: [text, { type: "null" }] },
    };
    writeSpec(copy, withFields(fields));
    const { ok, output } = await copy.attempt("npm", ["run", "generate"]);
    for (const [name, schema] of Object.entries(fields)) {
      const keyword = Object.keys(schema)[1];
      const place = `openapi.yaml:\\d+:\\d+ at .*/UserGroup/properties/${name}/${keyword}`;
      expect(output).toMatch(new RegExp(`${place}\\s+Beside a \\$ref, \`${keyword}\``));
    }
    expect(output).toContain('write anyOf: [{ $ref: ... }, { type: "null" }]');
    expect([ok, copy.read(TYPES)]).toEqual([false, types]);
  });

  test("an annotation, a bound, or what the schema says already is allowed", async () => {
    const copy = await copyOfProject();
    const notes = { description: "A note.", title: "Note", deprecated: true, readOnly: true };
    const testNote = { ...MESSAGE, ...notes, maxLength: 9, type: "string" };
    writeSpec(copy, withFields({ testNote }));
    expect(await copy.attempt("npm", ["run", "generate"])).toMatchObject({ ok: true });
    expect(copy.read(TYPES)).toContain("readonly testNote?:"); // The guide warns of this.
  });

  test("the guide's recipe makes a plain type and a $ref nullable", async () => {
    const copy = await copyOfProject();
    const pattern = /### Let a field be null[^]*?```yaml\n(?<code>[^]*?)```/g;
    writeSpec(copy, withFields(parse(samples(read("docs/maintaining.md"), pattern)[0]!)));
    await copy.run("npm", ["run", "generate"]);
    expect(copy.read(TYPES)).toMatch(/description\??: string \| null;/);
    expect(copy.read(TYPES)).toMatch(/archived\??: components\["schemas"]\["Change"] \| null;/);
    await copy.run("npm", ["run", "typecheck"]);
    await copy.run(tool("tsc"), ["--project", "test"]);
  });
});
