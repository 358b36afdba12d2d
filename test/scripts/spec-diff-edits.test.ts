// What `spec:diff` says of each edit. A line that starts with "!" is a break, and fails the command.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "yaml";
import { generateTypes } from "../../scripts/generate/types.js";
import { compare } from "../../scripts/spec-diff/compare.js";
import { readShapes } from "../../scripts/generate/shapes.js";
import { describe as describeChange } from "../../scripts/spec-diff/wording.js";
import { PATH } from "../fake/endpoint.js";
import {
  addErrors,
  type Edit,
  errorSchema,
  extend,
  objectOf,
  optional,
  ref,
  setRequired,
  type Spec,
} from "../spec-edits.js";
import { smallSpec } from "./small-spec.js";

// Jest cannot load the ES modules that it depends on, so Node's own `require` does.
jest.mock("openapi-typescript", () => {
  const real = jest.requireActual("node:vm").runInThisContext("process");
  return real.getBuiltinModule("module").createRequire(__filename)("openapi-typescript");
});

const GET = `GET ${PATH}`;
const [TEXT, NUMBER, NULL] = [{ type: "string" }, { type: "number" }, { type: "null" }];

const folder = mkdtempSync(join(tmpdir(), "tulip-user-groups-"));
afterAll(() => rmSync(folder, { recursive: true }));

const groupFields = (spec: Spec) => spec.schema("UserGroup").properties;
const actorType = (spec: Spec) => spec.schema("ActorMetadata").properties.type;
const coded = (code: string, details?: object) => errorSchema({ const: code }, details);
const withCode = (code: string) => `an error with the code "${code}"`;

const both =
  (...edits: Edit[]): Edit =>
  (spec) =>
    edits.forEach((edit) => edit(spec));
const setSchema = (name: string, schema: object) => (spec: Spec) =>
  (spec.document.components.schemas[name] = structuredClone(schema));
const setField = (name: string, schema: object) => (spec: Spec) =>
  (groupFields(spec)[name] = structuredClone(schema));
const addParameter = (parameter: object) => (spec: Spec) =>
  spec.operation.parameters.push({ in: "query", schema: TEXT, ...parameter });
const rename =
  (from: string, to: string): Edit =>
  ({ document }) =>
    Object.assign(document, JSON.parse(JSON.stringify(document).replaceAll(from, to)));

/** An object that the edits put in two places is written as a YAML anchor and its alias. */
function yamlWith(...edits: Edit[]) {
  const spec = smallSpec();
  both(...edits)(spec);
  return stringify(spec.document);
}

async function shapesWith(...edits: Edit[]) {
  const file = join(folder, "openapi.yaml");
  writeFileSync(file, yamlWith(...edits));
  return readShapes(await generateTypes(file), "The types");
}

type Row = [name: string, edit: Edit, ...lines: string[]];

/** Tries each edit on a spec that has had the first one. */
function table(title: string, first: Edit, rows: Row[]) {
  describe(title, () => {
    let before: ReturnType<typeof shapesWith>;
    test.each(rows.map(([name, edit, ...lines]) => ({ name, edit, lines })))(
      "$name",
      async ({ edit, lines }) => {
        const changes = compare(
          await (before ??= shapesWith(first)),
          await shapesWith(first, edit),
        );
        const report = changes.map((it) => `${it.breaks ? "! " : ""}${describeChange(it)}`);
        expect(report.toSorted()).toEqual(lines.toSorted());
      },
    );
  });
}

const nothing: Edit = () => {};

table("equal types are no change", nothing, [
  [
    "oneOf becomes anyOf, in another order",
    setSchema("BadRequestError", { anyOf: [ref("InvalidFilterError"), ref("InvalidParamsError")] }),
  ],
  [
    "two parameters move up to the path",
    ({ path, operation }) => (path.parameters = operation.parameters.splice(0, 2)),
  ],
  [
    "RateLimitError is rewritten as an allOf",
    setSchema("RateLimitError", {
      allOf: [ref("ApiError"), optional({ details: optional({ details: TEXT }) })],
    }),
  ],
  ["a $ref gives way to a copy", (spec) => setField("archived", spec.schema("Change"))(spec)],
  ["a list of types becomes an anyOf", setSchema("PageLink", { anyOf: [NULL, TEXT] })],
  ["a number becomes an integer", setField("assignedUsersCount", { type: "integer" })],
  [
    "a field is deprecated, and described",
    setField("name", { ...TEXT, deprecated: true, description: "?" }),
  ],
  ["the operation gets another ID", ({ operation }) => (operation.operationId = "testList")],
  [
    "parameters get bounds and a default",
    (spec) => {
      const bounds = { maximum: 100, exclusiveMinimum: 0, multipleOf: 10, default: 50 };
      Object.assign(spec.parameter("limit").schema, bounds);
      Object.assign(spec.parameter("search").schema, { minLength: 2, pattern: "^\\w+$" });
    },
  ],
]);

table("additions", nothing, [
  [
    "a parameter, a field, a code and an actor type",
    both(extend, (spec) => actorType(spec).enum.push("test-robot")),
    `${GET} parameters.query.testSite is new`,
    "UserGroup.testFloor is new",
    `BadRequestError may now be ${withCode("test.unknownSite")}`,
    'ActorMetadata.type may now be "test-robot"',
  ],
  [
    "a code in a named schema",
    both(setSchema("TestError", coded("test.one")), (spec) =>
      addErrors(spec, 400, ref("TestError")),
    ),
    "TestError is new",
    `BadRequestError may now be ${withCode("test.one")}`,
  ],
  [
    "a code in a named response",
    (spec) => addErrors(spec, 401, coded("test.one")),
    `responses.Unauthorized.body may now be ${withCode("test.one")}`,
  ],
  [
    "a code for an omitted record",
    setSchema("PaginatedItemError", { anyOf: [coded("test.one"), errorSchema({}, { id: TEXT })] }),
    `PaginatedItemError may now be ${withCode("test.one")}`,
  ],
  [
    "a code's const becomes an enum",
    setSchema(
      "InvalidFilterError",
      errorSchema({ enum: ["userGroups.invalidFilter", "test.one"] }),
    ),
    'InvalidFilterError.errorCode may now be "test.one"',
  ],
  [
    "error statuses",
    (spec) => [418, "5XX", "default"].forEach((status) => addErrors(spec, status, TEXT)),
    ...[418, "5XX", "default"].map((status) => `${GET} responses.${status} is new`),
  ],
  [
    "a path, a method, and a first component of its sort",
    ({ document, path }) => {
      path.head = { responses: { 200: { description: "?" } } };
      document.paths["/test"] = { get: path.head };
      document.components.headers = { ...document.components.headers, Test: { schema: TEXT } };
    },
    `HEAD ${PATH} is new`,
    "/test is new",
    "headers.Test is new",
  ],
  [
    "a first header parameter",
    addParameter({ name: "X-Test", in: "header" }),
    `${GET} parameters.header.X-Test is new`,
  ],
  [
    "a parameter on the path",
    ({ path }) => (path.parameters = [{ name: "testSite", in: "query", schema: TEXT }]),
    `${GET} parameters.query.testSite is new`,
  ],
]);

table("names and parameters", nothing, [
  [
    "a schema gets a name like its old one",
    rename("ActorMetadata", "ActorMeta"),
    "! ActorMetadata was removed",
    "ActorMeta is new",
  ],
  [
    "a schema gets quite another name",
    rename("ActorMetadata", "TestActor"),
    "! ActorMetadata was removed",
    "TestActor is new",
  ],
  [
    "a schema keeps its old name as a $ref, as the guide advises",
    both(rename("ActorMetadata", "TestActor"), setSchema("ActorMetadata", ref("TestActor"))),
    "TestActor is new",
  ],
  [
    "a response is renamed",
    rename("InternalError", "TestFailure"),
    "! responses.InternalError was removed",
    "responses.TestFailure is new",
  ],
  ["the path is renamed", rename(PATH, "/test"), `! ${PATH} was removed`, "/test is new"],
  [
    "a parameter is removed",
    ({ operation }) => operation.parameters.pop(),
    `! ${GET} parameters.query.archived was removed`,
  ],
  [
    "a parameter turns required",
    (spec) => (spec.parameter("search").required = true),
    `! ${GET} parameters.query.search is now required`,
  ],
  [
    "a required header is added",
    addParameter({ name: "X-Test", in: "header", required: true }),
    `! ${GET} parameters.header.X-Test is new, and required`,
  ],
  ...(
    [
      [{ const: 100 }, "100"],
      [{ enum: [10, 100] }, "10 or 100"],
      [TEXT, "a string"],
    ] as const
  ).map(([constraint, now]): Row => [
    `a parameter gets ${JSON.stringify(constraint)}`,
    (spec) => Object.assign(spec.parameter("limit").schema, { maximum: 100 }, constraint),
    `! parameters.limit may now be ${now}, and no longer a number`,
  ]),
]);

table("fields", nothing, [
  [
    "archived turns nullable",
    setField("archived", { anyOf: [ref("Change"), NULL] }),
    "! UserGroup.archived may now be null",
  ],
  [
    "archived turns nullable, and Change is edited too",
    both(setField("archived", { anyOf: [ref("Change"), NULL] }), (spec) => {
      spec.schema("Change").properties.at = NUMBER;
      spec.schema("Change").properties.testWhy = TEXT;
    }),
    "! UserGroup.archived may now be null",
    "! Change.at may now be a number, and no longer a string",
    "Change.testWhy is new",
  ],
  [
    "archived refers to another schema",
    setField("archived", ref("ActorMetadata")),
    "! UserGroup.archived.at was removed",
    "! UserGroup.archived.by was removed",
    "! UserGroup.archived.type is new, and required",
  ],
  [
    "a schema with two uses loses null",
    setSchema("PageLink", TEXT),
    "! PageLink may no longer be null",
  ],
  [
    "two fields change in the same way",
    both(setField("name", { type: "boolean" }), setField("avatar", { type: "boolean" })),
    "! UserGroup.name may now be a boolean, and no longer a string",
    "! UserGroup.avatar may now be a boolean, and no longer a string",
  ],
  [
    "a field is renamed",
    both(setField("testPicture", TEXT), (spec) => delete groupFields(spec).avatar),
    "! UserGroup.avatar was removed",
    "UserGroup.testPicture is new",
  ],
  [
    "a field turns optional",
    (spec) => setRequired(spec.schema("UserGroup"), "name", false),
    "! UserGroup.name is now optional",
  ],
  [
    "count turns required",
    (spec) => setRequired(spec.schema("UserGroupPage"), "count", true),
    "! UserGroupPage.count is now required",
  ],
  [
    "a new field is required",
    both(setField("testPlant", TEXT), (spec) =>
      setRequired(spec.schema("UserGroup"), "testPlant", true),
    ),
    "! UserGroup.testPlant is new, and required",
  ],
  [
    "a field turns readOnly",
    setField("name", { ...TEXT, readOnly: true }),
    "! UserGroup.name is now readOnly",
  ],
  [
    "a field loses its type",
    setField("name", {}),
    "! UserGroup.name may now be anything, and no longer a string",
  ],
  [
    "a field may also be an error",
    setField("name", { oneOf: [TEXT, coded("test.one")] }),
    `! UserGroup.name may now be ${withCode("test.one")}`,
  ],
  [
    "additionalProperties is added",
    (spec) => (spec.schema("UserGroup").additionalProperties = true),
    "! UserGroup.additionalProperties is new",
  ],
  [
    "an actor type is removed",
    (spec) => actorType(spec).enum.pop(),
    '! ActorMetadata.type may no longer be "client"',
  ],
  [
    "the enum of actor types is deleted",
    (spec) => delete actorType(spec).enum,
    '! ActorMetadata.type may now be a string, and no longer "user" or "client"',
  ],
  ...[null, 7].map((value): Row => [
    `an enum of strings gains ${value}`,
    (spec) => (actorType(spec).enum.push(value), delete actorType(spec).type),
    `! ActorMetadata.type may now be ${value}`,
  ]),
  [
    "an enum gains a value and null together",
    (spec) => (actorType(spec).enum.push("test-robot", null), delete actorType(spec).type),
    '! ActorMetadata.type may now be null or "test-robot"',
  ],
]);

const [CAT, DOG] = [objectOf({ lives: NUMBER }), objectOf({ breed: TEXT })];
const arrayOf = (items: object) => ({ type: "array", items });
const tupleOf = (...prefixItems: object[]) => ({ type: "array", prefixItems });

table(
  "unions, arrays and open objects",
  both(
    setField("testKey", { oneOf: [TEXT, NUMBER] }),
    setField("testPet", { oneOf: [CAT, DOG] }),
    setField("testTags", arrayOf(TEXT)),
    setField("testPair", tupleOf(TEXT, NUMBER)),
    setField("testOpen", { ...CAT, additionalProperties: true }),
    setField("testBag", { type: "object" }),
  ),
  [
    [
      "a union gains null",
      setField("testKey", { oneOf: [TEXT, NUMBER, NULL] }),
      "! UserGroup.testKey may now be null",
    ],
    ["a union narrows", setField("testKey", TEXT), "! UserGroup.testKey may no longer be a number"],
    ["a union's objects change places", setField("testPet", { anyOf: [DOG, CAT, DOG] })],
    [
      "a union loses an object",
      setField("testPet", DOG),
      "! UserGroup.testPet may no longer be an object",
    ],
    [
      "a union gains an object",
      setField("testPet", { oneOf: [objectOf({ fins: NUMBER }), CAT, DOG] }),
      "! UserGroup.testPet may now be an object",
    ],
    [
      "one of a union's objects changes",
      setField("testPet", { oneOf: [objectOf({ breed: NUMBER }), CAT] }),
      "! UserGroup.testPet.breed may now be a number, and no longer a string",
    ],
    [
      "an array's items turn nullable",
      setField("testTags", arrayOf({ type: ["string", "null"] })),
      "! UserGroup.testTags[] may now be null",
    ],
    [
      "a tuple's item changes",
      setField("testPair", tupleOf(TEXT, TEXT)),
      "! UserGroup.testPair.1 may now be a string, and no longer a number",
    ],
    [
      "a tuple grows",
      setField("testPair", tupleOf(TEXT, NUMBER, TEXT)),
      "! UserGroup.testPair may now be an array of 3, and no longer an array of 2",
    ],
    [
      "additionalProperties is deleted",
      setField("testOpen", CAT),
      "! UserGroup.testOpen.additionalProperties was removed",
    ],
    [
      "a bare object lists a field",
      setField("testBag", optional({ note: TEXT })),
      "UserGroup.testBag.note is new",
      "! UserGroup.testBag.additionalProperties was removed",
    ],
    [
      "a bare object lists a field, and stays open",
      setField("testBag", { ...optional({ note: TEXT }), additionalProperties: true }),
      "UserGroup.testBag.note is new",
    ],
  ],
);

const PARTS = [ref("TestBase"), DOG];

table(
  "an allOf",
  both(
    setSchema("TestBase", optional({ note: TEXT })),
    setSchema("TestWhole", { allOf: PARTS }),
    setField("testWhole", ref("TestWhole")),
  ),
  [
    [
      "is flattened",
      setSchema("TestWhole", { ...optional({ note: TEXT, breed: TEXT }), required: ["breed"] }),
    ],
    ["loses a part", setSchema("TestWhole", { allOf: [DOG] }), "! TestWhole.note was removed"],
    [
      "has a part that is edited",
      setSchema("TestBase", optional({ other: TEXT })),
      "! TestBase.note was removed",
      "TestBase.other is new",
    ],
    [
      "has parts that come to clash",
      setSchema("TestBase", optional({ note: TEXT, breed: { enum: ["pug"] } })),
      "TestBase.breed is new",
      '! TestWhole.breed may now be "pug", and no longer a string',
    ],
    [
      "has a field that is readOnly in one part alone, and so stays writable",
      setSchema("TestBase", optional({ note: TEXT, breed: { ...TEXT, readOnly: true } })),
      "TestBase.breed is new",
    ],
    [
      "gains a part that is no object",
      setSchema("TestWhole", { allOf: [...PARTS, TEXT] }),
      "! TestWhole may now be { note?: string | undefined; } & { breed: string; } & string, and no longer an object",
    ],
    [
      "requires the field of a part",
      setSchema("TestWhole", { allOf: PARTS, required: ["note"] }),
      "! TestWhole.note is now required",
    ],
    [
      "has a part that requires the field of another, in vain, as the guide warns",
      setSchema("TestWhole", { allOf: [ref("TestBase"), { ...DOG, required: ["breed", "note"] }] }),
    ],
  ],
);

const tree = (name: string, label: object) =>
  setSchema(name, optional({ label, parent: ref(name), children: arrayOf(ref(name)) }));

table(
  "a schema that refers to itself",
  both(tree("TestTree", TEXT), setField("testTree", ref("TestTree"))),
  [
    [
      "is edited",
      tree("TestTree", NUMBER),
      "! TestTree.label may now be a number, and no longer a string",
    ],
    [
      "gives way to an equal one",
      both(tree("TestCopy", TEXT), setField("testTree", ref("TestCopy"))),
      "TestCopy is new",
    ],
    [
      "gives way to another",
      both(tree("TestCopy", NUMBER), setField("testTree", ref("TestCopy"))),
      "TestCopy is new",
      "! UserGroup.testTree.label may now be a number, and no longer a string",
    ],
  ],
);

test("types that do not compile are refused, since they would hide a change", async () => {
  const nested = setSchema("TestNested", { oneOf: [TEXT, arrayOf(ref("TestNested"))] });
  await expect(shapesWith(nested)).rejects.toThrow(/The types do not compile.*TestNested/);
});

table("responses and codes", nothing, [
  [
    "a 2xx status is added",
    ({ operation }) => (operation.responses[202] = { description: "?" }),
    `! ${GET} responses.202 is a new success status`,
  ],
  [
    "the 200 may also be an error",
    (spec) => addErrors(spec, 200, coded("test.one")),
    `! responses.Page.body may now be ${withCode("test.one")}`,
  ],
  ...(
    [
      [200, coded("test.one"), "Page"],
      [401, TEXT, "Unauthorized"],
    ] as const
  ).map(([status, schema, name]): Row => [
    `the ${status} gets another media type`,
    (spec) => (spec.follow(spec.operation.responses[status]).content["text/test"] = { schema }),
    `! responses.${name}.content.text/test is new`,
  ]),
  [
    "a 400 code is removed",
    (spec) => spec.schema("BadRequestError").oneOf.pop(),
    `! BadRequestError may no longer be ${withCode("userGroups.invalidFilter")}`,
  ],
  [
    "a 400 may have any code",
    (spec) => addErrors(spec, 400, ref("ApiError")),
    "! BadRequestError may now be an object",
  ],
  [
    "a new code may be null",
    (spec) => addErrors(spec, 400, errorSchema({ type: undefined, enum: ["test.one", null] })),
    "! BadRequestError may now be an object",
  ],
  [
    "a code's const is deleted",
    setSchema("InvalidFilterError", errorSchema({})),
    '! InvalidFilterError.errorCode may now be a string, and no longer "userGroups.invalidFilter"',
  ],
  [
    "the list of 400 bodies is deleted",
    setSchema("BadRequestError", { type: "object" }),
    `! BadRequestError may now be an object, and no longer ${withCode("generic.invalidParams")} or ${withCode("userGroups.invalidFilter")}`,
  ],
]);

const BODY = `${GET} responses.418.body`;
const OPEN = ref("TestError");
const CODED = errorSchema({ enum: ["test.one", "test.two"] });
const TWO_CODES = `${withCode("test.one")} or ${withCode("test.two")}`;
const becomes = (schema?: object) => (spec: Spec) => (spec.body(418).schema = schema);
const getsBody = (schema: object) => (spec: Spec) =>
  (spec.operation.responses[418].content = { "application/json": { schema } });
const open = both(setSchema("TestError", errorSchema({}, { hint: TEXT })), (spec) =>
  addErrors(spec, 418, OPEN),
);

table("a status whose errorCode is an open string gets its first codes", open, [
  ["before the open schema", becomes({ anyOf: [CODED, OPEN] }), `${BODY} may now be ${TWO_CODES}`],
  ["after it", becomes({ anyOf: [OPEN, CODED] }), `${BODY} may now be ${TWO_CODES}`],
  [
    "in an anyOf with a name",
    both(setSchema("TestErrors", { anyOf: [CODED, OPEN] }), becomes(ref("TestErrors"))),
    "TestErrors is new",
    `${BODY} may now be ${TWO_CODES}`,
  ],
  [
    "with a break in the open schema",
    both(becomes({ anyOf: [CODED, OPEN] }), setSchema("TestError", errorSchema({}))),
    `${BODY} may now be ${TWO_CODES}`,
    "! TestError.details was removed",
  ],
]);

table("a status with a text gets its first codes", (spec) => addErrors(spec, 418, TEXT), [
  ["beside the text", becomes({ anyOf: [TEXT, CODED] }), `${BODY} may now be ${TWO_CODES}`],
]);

table(
  "a status with no body gets its first codes",
  (spec) => (spec.operation.responses[418] = { description: "?" }),
  [
    ["in a new body", getsBody(CODED), `${BODY} is new`],
    [
      "in a new body that may also be a text",
      getsBody({ anyOf: [CODED, TEXT] }),
      `! ${BODY} is new`,
    ],
  ],
);

table("on a status with codes and an open schema", both(open, becomes({ anyOf: [CODED, OPEN] })), [
  [
    "each code gets a schema of its own",
    becomes({ anyOf: [coded("test.one"), coded("test.two"), OPEN] }),
  ],
  ["the codes are removed", becomes(OPEN), `! ${BODY} may no longer be ${TWO_CODES}`],
  [
    "one of them is",
    becomes({ anyOf: [coded("test.one"), OPEN] }),
    `! ${BODY} may no longer be ${withCode("test.two")}`,
  ],
  [
    "the codes get details",
    becomes({ anyOf: [errorSchema({ enum: ["test.one", "test.two"] }, { hint: TEXT }), OPEN] }),
    `! ${BODY}.details is new, and required`,
  ],
  ["the open schema is removed", becomes(CODED), `! ${BODY} may no longer be an object`],
  [
    "the body is retyped",
    becomes(TEXT),
    `! ${BODY} may now be a string, and no longer an object or ${TWO_CODES}`,
  ],
  [
    "the schema is deleted",
    becomes(undefined),
    `! ${BODY} may now be anything, and no longer an object or ${TWO_CODES}`,
  ],
  [
    "the body is deleted",
    (spec) => delete spec.operation.responses[418].content,
    `! ${BODY} was removed`,
  ],
  [
    "the status is deleted",
    (spec) => delete spec.operation.responses[418],
    `! ${GET} responses.418 was removed`,
  ],
]);

const aliases: Edit = (spec) => {
  groupFields(spec).testActive = groupFields(spec).assignedUsersCount;
  spec.operation.parameters.push({ ...spec.parameter("search"), name: "testSite" });
  spec.document.components.schemas.TestActor = spec.schema("ActorMetadata");
  groupFields(spec).testOwner = ref("TestActor");
  spec.operation.responses[418] = spec.follow(spec.operation.responses[500]);
};

test("the next table's spec has YAML aliases", () => {
  expect(yamlWith(aliases).match(/: \*\w+$/gm)).toHaveLength(4);
});

table("with YAML aliases", aliases, [
  [
    "a field is removed",
    (spec) => delete groupFields(spec).testActive,
    "! UserGroup.testActive was removed",
  ],
  [
    "a field gets another type",
    (spec) => (groupFields(spec).testActive = groupFields(spec).name),
    "! UserGroup.testActive may now be a string, and no longer a number",
  ],
  [
    "a field changes with its anchor",
    (spec) => (groupFields(spec).assignedUsersCount.type = "boolean"),
    "! UserGroup.assignedUsersCount may now be a boolean, and no longer a number",
    "! UserGroup.testActive may now be a boolean, and no longer a number",
  ],
  [
    "a parameter gets another type",
    (spec) => (spec.parameter("testSite").schema = spec.parameter("archived").schema),
    `! ${GET} parameters.query.testSite may now be a boolean, and no longer a string`,
  ],
  [
    "a response is removed",
    (spec) => delete spec.operation.responses[418],
    `! ${GET} responses.418 was removed`,
  ],
]);

/** A `<<` with an alias as its value, as in `<<: *base`. */
const merged: Edit = (spec) => {
  const { details } = spec.schema("PaginatedItemError").properties;
  spec.schema("PaginatedItemError").properties = {
    "<<": spec.schema("ApiError").properties,
    details,
  };
};

table("a merge key comes", nothing, [["with the same fields", merged]]);

table("a merge key goes", merged, [
  [
    "with its fields",
    (spec) => delete spec.schema("PaginatedItemError").properties["<<"],
    ...["errorCode", "message", "retryable"].map(
      (name) => `! PaginatedItemError.${name} was removed`,
    ),
  ],
]);
