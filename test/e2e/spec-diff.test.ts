// The `spec:diff` command itself. Its verdicts are in ../scripts/spec-diff-edits.test.ts.
import { TYPES } from "../../scripts/run.js";
import { type Edit, errorSchema } from "../spec-edits.js";
import { moveOut, SPEC, writeSpec } from "./spec-files.js";
import { copyOfProject, type Workspace } from "./workspace.js";

const ADVICE = "The next release needs a major version. See docs/maintaining.md.\n";

let copy: Workspace;
beforeEach(async () => {
  copy = await copyOfProject();
});

const diff = (...args: string[]) => copy.attempt("npm", ["run", "--silent", "spec:diff", ...args]);
const failureNaming = (text: string) => ({ ok: false, output: expect.stringContaining(text) });
const removeAvatar: Edit = (spec) => delete spec.schema("UserGroup").properties.avatar;

test("it needs no `generate`, sees a break in another file, and writes nothing", async () => {
  const addField: Edit = (spec) => (spec.schema("UserGroup").properties.testFloor = {});
  writeSpec(copy, removeAvatar, addField, moveOut(copy, "UserGroup"));
  await copy.run("git", ["add", "openapi"]);
  const status = () => copy.run("git", ["status", "--porcelain", "--ignored"]);
  const before = await status();

  expect(await diff()).toEqual({
    ok: false,
    output:
      "Additions since HEAD:\n  UserGroup.testFloor is new\n\n" +
      `Breaking changes since HEAD:\n  UserGroup.avatar was removed\n\n${ADVICE}`,
  });
  expect(await status()).toBe(before);
});

test("a union that moves to another file and gains a code at once passes", async () => {
  const code = errorSchema({ const: "test.first" });
  const addFirst: Edit = (spec) => spec.schema("BadRequestError").oneOf.unshift(code);
  writeSpec(copy, addFirst, moveOut(copy, "BadRequestError"));
  const line = 'BadRequestError may now be an error with the code "test.first"';
  expect(await diff()).toEqual({ ok: true, output: `Additions since HEAD:\n  ${line}\n\n` });
});

test("it compares with the ref that it is given, and says if no type changed", async () => {
  await copy.run("git", ["tag", "v1"]);
  writeSpec(copy, removeAvatar);
  await copy.run("npm", ["run", "generate"]);
  await copy.commit("Break");

  expect(await diff()).toEqual({ ok: true, output: "No type has changed since HEAD.\n" });
  expect(await diff("v1")).toEqual(failureNaming("since v1:\n  UserGroup.avatar was removed"));
});

test("it names a ref that is unknown, or whose types are of no use", async () => {
  expect(await diff("v2")).toEqual(failureNaming(`Cannot read ${TYPES} at v2 with git.`));
  for (const [text, said] of [
    ["<<<<<<< ours\n", "The types at HEAD do not compile. Merge conflict marker"],
    ["", "The types at HEAD do not export `components`."],
  ] as const) {
    copy.write(TYPES, text);
    await copy.commit("Spoil the types");
    expect(await diff()).toEqual(failureNaming(said));
  }
  await copy.run("git", ["rm", TYPES]);
  await copy.commit("Remove the types");
  expect(await diff()).toEqual(failureNaming(`HEAD has no ${TYPES} in this folder.`));
});

test.each([
  [{ type: "text" }, "testField/type"],
  [{ $ref: "#/components/schemas/TestMissing" }, "Can't resolve $ref"],
  [{ $ref: "#/components/schemas/Change", type: ["object", "null"] }, "would be lost"],
])("it refuses a spec with the field %j, and says where", async (schema, said) => {
  writeSpec(copy, (spec) => (spec.schema("UserGroup").properties.testField = schema));
  const result = await diff();
  expect(result).toEqual(failureNaming(said));
  expect(result.output).toMatch(/openapi\.yaml:\d+/);
});

test("it refuses a spec that is not YAML", async () => {
  copy.write(SPEC, "openapi: [3.1.0\n");
  expect(await diff()).toEqual(failureNaming("Failed to parse"));
});

test("an outdated example does not stop the report", async () => {
  writeSpec(copy, removeAvatar, (spec) => (spec.parameter("limit").example = "many"));
  expect(await diff()).toEqual(failureNaming("UserGroup.avatar was removed"));
});
