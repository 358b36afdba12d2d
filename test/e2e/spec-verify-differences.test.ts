// What `spec:verify` says of answers that differ from the spec.
import { CREDENTIALS, TOKEN } from "../fake/endpoint.js";
import { makeGroup, makeGroups } from "../fake/groups.js";
import { RATE_LIMITED } from "../fake/replies.js";
import { addErrors, errorSchema, optional, ref, type Spec } from "../spec-edits.js";
import { read, samples } from "./samples.js";
import {
  altered,
  answering,
  correctSpec,
  errorBody,
  insteadOf,
  section,
  type Server,
  verifyFake,
  withGroup,
} from "./verify.js";

const CREATED = makeGroup(0).created!;
const TEXT = { type: "string" };
const NULL = { type: "null" };

/** The report has these differences and no other. With none, the check passes. */
async function expectDifferences(server: Server, ...lines: string[]) {
  const { ok, output } = await verifyFake(server);
  expect([section(output, "Differences"), ok]).toEqual([lines, lines.length === 0]);
}

test("a field of the 40th group fails, and the report says how many were checked", async () => {
  const { ok, output } = await verifyFake(withGroup(39, { description: null }));
  expect(section(output, "Differences")).toEqual([
    "page.items[].description must be string. Got null",
  ]);
  expect(section(output, "Checked")).toEqual(["230 live groups", "25 archived groups"]);
  expect([ok, output]).toEqual([false, expect.stringContaining("differ from the spec")]);
});

test.each<[string, Server, string]>([
  [
    "a fault in the last live group",
    withGroup(229, { name: undefined }),
    "page.items[].name is missing.",
  ],
  [
    "a fault in the last archived group",
    withGroup(254, { archived: { ...CREATED, testWhy: "old" } }),
    'page.items[].archived.testWhy is not in the spec. Got "old"',
  ],
  [
    "a time that is not RFC 3339",
    withGroup(0, { created: { ...CREATED, at: "21/11/2022 7:59 AM" } }),
    'page.items[].created.at must match format "date-time". Got "21/11/2022 7:59 AM"',
  ],
  [
    "a page that the client refuses",
    altered(200, { count: "10" }),
    'page.count must be number. Got "10"',
  ],
  ["an unknown field", altered(200, { testPages: 3 }), "page.testPages is not in the spec. Got 3"],
  [
    "a field whose name would move the cursor",
    altered(200, { "test\n\u001b[2J": 3 }),
    "page.test  [2J is not in the spec. Got 3",
  ],
  [
    "an unknown field in a 400",
    altered(400, { testRequestId: "r1" }),
    'answer(400).testRequestId is not in the spec. Got "r1"',
  ],
  [
    "an unknown field in a 400's details",
    insteadOf("generic.limitParamBounds", {
      status: 400,
      body: { ...errorBody("generic.limitParamBounds"), details: { upperBound: 200, testLow: 0 } },
    }),
    "answer(400).details.testLow is not in the spec. Got 0",
  ],
  [
    "an unknown field in a 401",
    altered(401, { testTrace: 1 }),
    "answer(401).testTrace is not in the spec. Got 1",
  ],
  [
    "an unknown field in a 429 that is waited out",
    {
      intercept: ({ number }) =>
        number === 3 ? { status: 429, body: { ...RATE_LIMITED.body, testLeft: 0 } } : undefined,
    },
    "answer(429).testLeft is not in the spec. Got 0",
  ],
  [
    "an error that is not JSON",
    insteadOf("fake.unauthorized", { status: 401, body: "Log in" }),
    'answer(401) comes as "text/html", which the spec lacks.',
  ],
])("%s is the one difference", (_, server, line) => expectDifferences(server, line));

test.each(["application/json; charset=utf-8", "Application/JSON ;charset=UTF-8"])(
  "an answer of the type %s is checked as JSON",
  (type) =>
    expectDifferences(
      {
        ...withGroup(0, { description: null }),
        intercept: ({ usual }) => ({ ...usual(), headers: { "Content-Type": type } }),
      },
      "page.items[].description must be string. Got null",
    ),
);

test("three differences are told once each, as the guide shows", async () => {
  const groups = makeGroups(10).map((group, index) => ({
    ...group,
    workspaceId: "w1",
    ...(index % 3 === 0 && { avatar: null }),
    ...(index === 4 && { created: { ...group.created, by: { type: "scim", id: "s1" } } }),
  }));
  const { ok, output } = await verifyFake({ groups: Object(groups), links: "relative" });
  const [shown] = samples(read("docs/assumptions.md"), /```text\n(?<code>[^]*?)```/g);
  expect([ok, output.replace(/^Checking .*\n\n/, "")]).toEqual([false, shown]);
});

describe("the spec alone judges which refusal is right", () => {
  test("for a bad filter", async () => {
    const server = insteadOf("userGroups.invalidFilter", {
      status: 400,
      body: errorBody("test.badFilter"),
    });
    correctSpec((spec) => addErrors(spec, 400, errorSchema({ const: "test.badFilter" })));
    await expectDifferences(server);
    correctSpec();
    await expectDifferences(
      server,
      'answer(400).errorCode is "test.badFilter", which the spec lacks.',
    );
  });

  test.each([403, "4XX", "default"])("for wrong credentials, under the status %s", async (key) => {
    const body = errorBody("test.denied");
    const server = insteadOf("fake.unauthorized", { status: 403, body });
    correctSpec((spec) => addErrors(spec, key, errorSchema({})));
    const { ok, output } = await verifyFake(server);
    expect([ok, output]).toEqual([true, expect.stringContaining('Code of a 403: "test.denied"')]);
    correctSpec();
    await expectDifferences(
      server,
      `answer(403) has a status that the spec lacks. Got ${JSON.stringify(body)}`,
    );
  });
});

describe("in a schema that is made of others", () => {
  const withField = (schema: object) => (spec: Spec) =>
    (spec.schema("UserGroup").properties.testField = schema);
  const EXTENDED = { allOf: [ref("Change"), optional({ note: TEXT })] };

  test.each<[string, object, unknown, string[]]>([
    ["null is allowed", { anyOf: [ref("Change"), NULL] }, null, []],
    ["each part's fields are known", EXTENDED, { ...CREATED, note: "a" }, []],
    ["an open object stays open", { type: "object", additionalProperties: true }, { a: 1 }, []],
    ["no part has a field", EXTENDED, { ...CREATED, a: 1 }, [".a is not in the spec. Got 1"]],
    [
      "a nullable object has two faults",
      { anyOf: [NULL, ref("Change")] },
      { by: CREATED.by, a: 1 },
      [".a is not in the spec. Got 1", ".at is missing."],
    ],
    [
      "a nullable object has an unknown field further in",
      { oneOf: [ref("Change"), NULL] },
      { ...CREATED, by: { ...CREATED.by, a: 1 } },
      [".by.a is not in the spec. Got 1"],
    ],
    ["neither member fits", { anyOf: [NULL, ref("Change")] }, 1, [" must be object. Got 1"]],
    [
      "a field is another member's",
      { anyOf: [optional({ kind: { const: "a" } }), optional({ kind: { const: "b" }, b: TEXT })] },
      { kind: "a", b: "x" },
      ['.b is not in the spec. Got "x"'],
    ],
    [
      "two members of a oneOf fit",
      { oneOf: [TEXT, { ...TEXT, minLength: 1 }] },
      "a",
      [' must match exactly one schema in oneOf. Got "a"'],
    ],
    [
      "a map's value has an unknown field",
      { type: "object", additionalProperties: ref("Change") },
      { "a/b": { ...CREATED, a: 1 } },
      [".a/b.a is not in the spec. Got 1"],
    ],
    [
      "the schema holds itself",
      ref("UserGroup"),
      { ...makeGroup(1), name: 1 },
      [".name must be string. Got 1"],
    ],
    [
      "a bound stands beside a $ref",
      { ...ref("ErrorMessage"), maxLength: 1 },
      "ab",
      [' must NOT have more than 1 characters. Got "ab"'],
    ],
  ])("only the real difference is told when %s", async (_, schema, testField, lines) => {
    correctSpec(withField(schema));
    const expected = lines.map((line) => `page.items[].testField${line}`);
    await expectDifferences(withGroup(0, { testField }), ...expected);
  });

  /** Gives a group one field for each schema, and this value in each of them. */
  function withFields(schemas: Record<string, object>, value: object) {
    correctSpec((spec) => {
      spec.document.components.schemas.TestAnything = {};
      Object.assign(spec.schema("UserGroup").properties, schemas);
    });
    return withGroup(0, Object.fromEntries(Object.keys(schemas).map((name) => [name, value])));
  }

  test("an empty schema allows anything, however it is used", () => {
    const schemas = {
      testField: {},
      testMap: { type: "object", additionalProperties: {} },
      testPattern: { type: "object", patternProperties: { "^a": {} } },
      testList: optional({ a: optional({ b: { type: "array", items: {} } }) }),
      testDescribed: { description: "Anything." },
      testRef: ref("TestAnything"),
      testAll: { allOf: [ref("TestAnything"), { description: "Anything." }] },
      testAny: { anyOf: [NULL, {}] },
    };
    return expectDifferences(withFields(schemas, { a: { b: [{ c: 1 }] } }));
  });

  test("an object that lists no properties allows any, as its type does", () => {
    const bare = { type: "object" };
    const schemas = {
      testBare: bare,
      testEmpty: optional({}),
      testNullable: { type: ["object", "null"] },
      testMap: { ...bare, additionalProperties: bare },
      testAny: { anyOf: [NULL, bare] },
    };
    return expectDifferences(withFields(schemas, { a: { b: 1 } }));
  });

  test("a schema that says more than that stays closed", () => {
    const schemas = {
      testDescribed: { allOf: [ref("Change"), { description: "A change." }] },
      testConst: { anyOf: [{ const: "never" }, ref("Change")] },
      testEnum: { oneOf: [{ enum: ["never"] }, ref("Change")] },
      testUntyped: { properties: { at: {}, by: {} } },
      testPattern: { patternProperties: { "^(at|by)$": {} } },
    };
    const places = Object.keys(schemas).map((name) => `page.items[].${name}.a`);
    const line = `${places.join(" or ")} is not in the spec. Got 1`;
    return expectDifferences(withFields(schemas, { ...CREATED, a: 1 }), line);
  });
});

describe("the report never shows the secret", () => {
  test.each(["pässwörd-線-hunter22", 'quote"and\\slash-hunter22', "a/b~c.1.d-hunter22"])(
    "%s, as a value or as a name",
    async (secret) => {
      const server = answering(200, { items: [], count: secret, [secret]: 1 });
      const { output } = await verifyFake(server, { TULIP_API_SECRET: secret });
      expect(output).toContain('Got "[redacted]"');
      expect(output).toContain("page.[redacted] is not");
      expect(output).not.toContain("hunter22");
    },
  );

  test("in a header that the server echoes", async () => {
    const echo = `${CREDENTIALS.apiSecret} in Basic ${TOKEN}`;
    const { ok, output } = await verifyFake(altered(200, { count: echo }));
    expect([ok, output]).toEqual([false, expect.stringContaining("[redacted] in Basic")]);
    for (const secret of [CREDENTIALS.apiSecret, TOKEN]) expect(output).not.toContain(secret);
  });

  test("in part, where a long line is cut", async () => {
    // The names differ in length, so one of the lines is cut within a secret, whatever the limit.
    const echo = "#+#+#+#+#+#+".repeat(200);
    const server = answering(200, { items: [], testA: echo, testBBB: echo });
    const { output } = await verifyFake(server, { TULIP_API_SECRET: echo.slice(0, 12) });
    const lines = section(output, "Differences").filter((line) => line.includes("[redacted]"));
    expect(lines.map((line) => line.length < 1000)).toEqual([true, true]);
    expect(output).not.toContain("#");
  });
});
