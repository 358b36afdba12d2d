import { ids, serve } from "../harness.js";
import { consumerOf, pack } from "./consumer.js";
import { SPEC } from "./spec-changes.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

/** The same program serves as an ES module and as CommonJS. */
const PROGRAM = `
import { createUserGroupsClient, idFilter, type UserGroup } from "tulip-user-groups";

async function main() {
  const client = createUserGroupsClient();
  const groups: UserGroup[] = await client.paginate({}, { concurrency: 2 }).toArray();
  const { error } = await client.list({ filter: idFilter(["a"]), limit: 999 });
  const bound: number = error?.errorCode === "generic.limitParamBounds" ? error.details.upperBound : 0;
  // @ts-expect-error: were the types lost, a misspelt code would compile.
  if (error?.errorCode === "generic.limitParamBound") return;
  const { data } = await client.raw.GET("/api/users/v1/user-groups");
  // @ts-expect-error: and so would a wrong field.
  if (data?.groups) return;
  console.log(JSON.stringify({ ids: groups.map(({ id }) => id), bound }));
}
void main();
`;

const BOTH_COPIES = `
import { createRequire } from "node:module";
import * as imported from "tulip-user-groups";

const required = createRequire(import.meta.url)("tulip-user-groups");
const errorOf = async (copy) => (await copy.createUserGroupsClient().list({ filter: "?" })).error;
console.log(JSON.stringify({
  twoCopies: imported.isTulipError !== required.isTulipError,
  imported: imported.isTulipError(await errorOf(required), "userGroups.invalidFilter"),
  required: required.isTulipError(await errorOf(imported), "userGroups.invalidFilter"),
}));
`;

let project: Workspace;
let tarball: string;
beforeAll(async () => {
  project = await copyOfProject();
  tarball = await pack(project);
});

test("the tarball holds only what users need", async () => {
  const files = (await project.run("tar", ["-tzf", tarball])).trim().split("\n");
  const built = /^package\/dist\/(esm|cjs)\/(src|generated)\/.*\.(js|d\.ts)$/;
  expect(files.filter((file) => !built.test(file)).sort()).toEqual([
    "package/LICENSE",
    "package/README.md",
    "package/dist/cjs/package.json",
    "package/openapi/openapi.yaml",
    "package/package.json",
  ]);
});

test.each([
  ["publint", ["--strict"]],
  // The spec is data, and has no types to find.
  ["attw", ["--exclude-entrypoints", "openapi.yaml"]],
])("%s finds no problem", async (name, flags) => {
  expect(await project.attempt(tool(name), [tarball, ...flags])).toMatchObject({ ok: true });
});

describe.each(["the tarball", "a git URL"])("installed from %s", (source) => {
  let consumer: Workspace;
  beforeAll(async () => {
    consumer = await consumerOf(source === "a git URL" ? `git+file://${project.path}` : tarball);
    for (const file of ["program.mts", "program.cts"]) consumer.write(file, PROGRAM);
    // No @types/node is installed here, and skipLibCheck is off.
    await consumer.run(tool("tsc"), [
      "--strict",
      "--module",
      "node16",
      "program.mts",
      "program.cts",
    ]);
  });

  test.each([
    ["import", ["program.mjs"]],
    ["require, without ESM support", ["--no-experimental-require-module", "program.cjs"]],
  ])("it lists the fake's groups through %s", async (_, args) => {
    const { fake, groups } = await serve({ upperBound: 100 });
    const output = await consumer.run(process.execPath, args, fake.environment);
    expect(JSON.parse(output)).toEqual({ ids: ids(groups), bound: 100 });
  });

  test("each copy recognises the other's errors", async () => {
    const { fake } = await serve();
    consumer.write("both.mjs", BOTH_COPIES);
    const output = await consumer.run(process.execPath, ["both.mjs"], fake.environment);
    expect(JSON.parse(output)).toEqual({ twoCopies: true, imported: true, required: true });
  });

  test("the spec is at tulip-user-groups/openapi.yaml", async () => {
    const print = 'fs.readFileSync(require.resolve("tulip-user-groups/openapi.yaml"), "utf8")';
    const spec = project.read(SPEC);
    expect(await consumer.run(process.execPath, ["--print", print])).toBe(`${spec}\n`);
  });
});
