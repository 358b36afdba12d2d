import {
  addErrors,
  errorSchema,
  extend,
  moveOut,
  setRequired,
  SPEC,
  type Spec,
  writeSpec,
} from "./spec-changes.js";
import { copyOfProject } from "./workspace.js";

type Change = (spec: Spec) => unknown;

/** Commits the spec with the first change, and runs `spec:diff` on the second. */
async function diff(before: Change, after: Change) {
  const copy = await copyOfProject();
  writeSpec(copy, before);
  await copy.commit("Before");
  writeSpec(copy, before, after);
  return copy.attempt("npm", ["run", "spec:diff"]);
}

const nothing: Change = () => {};
const actorType = (spec: Spec) => spec.follow(spec.schema("ActorMetadata").properties.type);
const groupFields = (spec: Spec) => spec.schema("UserGroup").properties;
const makeNameOptional: Change = (spec) => setRequired(spec.schema("UserGroup"), "name", false);
const failureNaming = (text: string) => ({ ok: false, output: expect.stringContaining(text) });

test("additions are told, and pass", async () => {
  const { ok, output } = await diff(nothing, (spec) => {
    extend(spec);
    actorType(spec).enum.push("test-robot");
  });
  expect(output).toContain("(testSite)");
  expect([ok, output]).toEqual([true, expect.stringContaining("properties/testFloor")]);
  expect(output).toContain("0 major, 4 minor");
});

describe("a constraint on a parameter", () => {
  const schemaOf = (spec: Spec, name: string) => spec.parameter(name).schema;
  const unbounded: Change = (spec) => {
    spec.parameter("limit").schema = { type: "integer" };
    spec.parameter("offset").schema = { type: "integer", maximum: 5000 };
    spec.parameter("search").schema = { type: "string" };
  };

  test("passes if it is a bound, and is told", async () => {
    const { ok, output } = await diff(unbounded, (spec) => {
      Object.assign(schemaOf(spec, "limit"), { maximum: 100, exclusiveMinimum: 0 });
      Object.assign(schemaOf(spec, "offset"), { maximum: 1000, multipleOf: 10 });
      Object.assign(schemaOf(spec, "search"), { minLength: 2, maxLength: 64, pattern: "^\\w+$" });
    });
    expect([ok, output]).toEqual([true, expect.stringMatching(/<= 100\b[^]*0 major/)]);
  });

  test.each([
    [{ const: 100 }, "changes a type"],
    [{ enum: [10, 100] }, "1 major"],
    [{ type: "string" }, "1 major"],
  ])("fails if it changes the type, as %j does", async (constraint, said) => {
    const result = await diff(unbounded, (spec) =>
      Object.assign(schemaOf(spec, "limit"), { maximum: 100 }, constraint),
    );
    expect(result).toEqual(failureNaming(said));
  });
});

test.each<[string, Change, string]>([
  ["a parameter is removed", (spec) => spec.operation.parameters.pop(), "was removed"],
  ["a parameter turns required", (spec) => (spec.parameter("search").required = true), "`search`"],
  [
    "a field is renamed",
    (spec) => {
      groupFields(spec).testPicture = groupFields(spec).avatar;
      delete groupFields(spec).avatar;
    },
    "`avatar`",
  ],
  ["a field turns optional", makeNameOptional, "`name`"],
  [
    "a 400 code is removed",
    (spec) => spec.schema("BadRequestError").oneOf.pop(),
    "BadRequestError",
  ],
  ["an actor type is removed", (spec) => actorType(spec).enum.pop(), "/enum"],
  ["the enum of actor types is deleted", (spec) => delete actorType(spec).enum, "/enum"],
  [
    "a code's const is deleted",
    (spec) => delete spec.follow(spec.schema("InvalidFilterError").properties.errorCode).const,
    "`const`",
  ],
  [
    "the list of 400 bodies is deleted",
    (spec) => (spec.document.components.schemas.BadRequestError = { type: "object" }),
    "code may name what is gone",
  ],
  [
    "a schema is renamed",
    ({ document }) =>
      Object.assign(
        document,
        JSON.parse(JSON.stringify(document).replaceAll("ActorMetadata", "TestActor")),
      ),
    "#/components/schemas/ActorMetadata",
  ],
])("it fails when %s", async (_, change, named) => {
  expect(await diff(nothing, change)).toEqual(failureNaming(named));
});

describe("on a status whose errorCode is an open string", () => {
  const STATUS = 418;
  const OPEN = { $ref: "#/components/schemas/TestError" };
  const CODED = errorSchema({ enum: ["test.one", "test.two"] });

  const open: Change = (spec) => {
    spec.document.components.schemas.TestError = errorSchema({}, { hint: { type: "string" } });
    addErrors(spec, STATUS, OPEN);
  };
  const becomes = (schema?: object) => (spec: Spec) => (spec.body(STATUS).schema = schema);
  const coded: Change = (spec) => (open(spec), becomes({ anyOf: [CODED, OPEN] })(spec));

  test.each<[string, Change]>([
    ["before the open schema", becomes({ anyOf: [CODED, OPEN] })],
    ["after it", becomes({ anyOf: [OPEN, CODED] })],
    [
      "in an anyOf with a name",
      (spec) => {
        spec.document.components.schemas.TestErrors = { anyOf: [CODED, OPEN] };
        becomes({ $ref: "#/components/schemas/TestErrors" })(spec);
      },
    ],
  ])("a first code passes, %s", async (_, change) => {
    const output = expect.stringContaining("0 major, 1 minor");
    expect(await diff(open, change)).toEqual({ ok: true, output });
  });

  test("a break in the open schema fails, although a first code comes with it", async () => {
    const result = await diff(open, (spec) => {
      addErrors(spec, STATUS, CODED);
      delete spec.schema("TestError").properties.details;
    });
    expect(result).toEqual(failureNaming("`details`"));
  });

  test.each<[string, Change]>([
    ["its codes are removed", becomes(OPEN)],
    ["one of them is", becomes({ anyOf: [errorSchema({ enum: ["test.one"] }), OPEN] })],
    ["the open schema is removed", becomes(CODED)],
    ["its body is retyped", becomes({ type: "string" })],
    ["its schema is deleted", becomes(undefined)],
    ["its body is deleted", (spec) => delete spec.operation.responses[STATUS].content],
    ["the status is deleted", (spec) => delete spec.operation.responses[STATUS]],
  ])("it fails when %s", async (_, change) => {
    expect(await diff(coded, change)).toEqual(failureNaming(`responses/${STATUS}`));
  });
});

describe("with YAML aliases", () => {
  const aliases: Change = (spec) => {
    const fields = groupFields(spec);
    fields.testActive = fields.assignedUsersCount;
    const search = spec.parameter("search");
    spec.operation.parameters.push({ ...search, name: "testSite" });
    spec.document.components.schemas.TestActor = spec.schema("ActorMetadata");
    fields.testOwner = { $ref: "#/components/schemas/TestActor" };
    spec.operation.responses[418] = spec.follow(spec.operation.responses[500]);
  };

  test("the tests' spec has them", async () => {
    const copy = await copyOfProject();
    writeSpec(copy, aliases);
    expect(copy.read(SPEC).match(/: \*\w+$/gm)).toHaveLength(4);
  });

  test.each<[string, Change, string]>([
    [
      "a field is removed",
      (spec) => delete groupFields(spec).testActive,
      "major: removed #/components/schemas/UserGroup/properties/testActive",
    ],
    [
      "a field gets another type",
      (spec) => (groupFields(spec).testActive = groupFields(spec).name),
      "UserGroup/properties/testActive/type",
    ],
    [
      "a field changes with its anchor",
      (spec) => (groupFields(spec).assignedUsersCount.type = "boolean"),
      "UserGroup/properties/testActive/type",
    ],
    [
      "a parameter gets another type",
      (spec) => (spec.parameter("testSite").schema = spec.parameter("archived").schema),
      "/schema/type",
    ],
    ["a response is removed", (spec) => delete spec.operation.responses[418], "responses/418"],
  ])("it fails when %s", async (_, change, named) => {
    expect(await diff(aliases, change)).toEqual(failureNaming(named));
  });

  describe("and a merge key,", () => {
    /** A `<<` with an alias as its value, as in `<<: *base`. */
    const merged: Change = (spec) => {
      const { details } = spec.schema("PaginatedItemError").properties;
      const base = spec.schema("ApiError").properties;
      spec.schema("PaginatedItemError").properties = { "<<": base, details };
    };

    test("the same fields are no change", async () => {
      const output = expect.stringContaining("0 major, 0 minor, 0 patch");
      expect(await diff(nothing, merged)).toEqual({ ok: true, output });
    });

    test("it fails when the merged fields are removed", async () => {
      const result = await diff(merged, (spec) => {
        delete spec.schema("PaginatedItemError").properties["<<"];
      });
      expect(result).toEqual(failureNaming("PaginatedItemError/properties/errorCode"));
    });
  });
});

describe("with a spec in several files", () => {
  test("a union that moves and gains a code at once passes", async () => {
    const copy = await copyOfProject();
    writeSpec(copy);
    await copy.commit("Before");
    const code = errorSchema({ const: "test.first" });
    const addFirst: Change = (spec) => spec.schema("BadRequestError").oneOf.unshift(code);
    writeSpec(copy, addFirst, moveOut(copy, "BadRequestError"));
    expect(await copy.run("npm", ["run", "spec:diff"])).toContain("0 major, 1 minor");
  });

  test("a break in another file fails, and git's index is left as it was", async () => {
    const copy = await copyOfProject();
    writeSpec(copy, moveOut(copy, "UserGroup"));
    await copy.run("git", ["add", "openapi"]);
    await copy.commit("Before");
    writeSpec(copy, (spec) => delete groupFields(spec).avatar, moveOut(copy, "UserGroup"));
    await copy.run("git", ["add", "openapi"]);
    const status = await copy.run("git", ["status", "--porcelain"]);

    const result = await copy.attempt("npm", ["run", "spec:diff"]);
    expect(result).toEqual(failureNaming("#/components/schemas/UserGroup/properties/avatar"));
    expect(await copy.run("git", ["status", "--porcelain"])).toBe(status);
  });
});

test("it compares with the ref that it is given, and names one that is unknown", async () => {
  const copy = await copyOfProject();
  await copy.run("git", ["tag", "v1"]);
  writeSpec(copy, makeNameOptional);
  await copy.commit("Break");

  expect(await copy.run("npm", ["run", "spec:diff"])).toContain(`${SPEC} since HEAD`);
  for (const [ref, said] of [
    ["v1", "1 major"],
    ["v2", `Cannot read ${SPEC} at v2`],
  ] as const) {
    expect(await copy.attempt("npm", ["run", "spec:diff", ref])).toEqual(failureNaming(said));
  }
});
