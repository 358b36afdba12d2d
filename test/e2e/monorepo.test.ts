// The project as one package of an npm workspace, where npm keeps the tools in the root.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../harness.js";
import { extend } from "../spec-edits.js";
import { read } from "./samples.js";
import { writeSpec } from "./spec-files.js";
import { copyFilesTo, type Workspace, workspace } from "./workspace.js";

const PACKAGE = "packages/groups";

let root: Workspace;
let project: Workspace;
beforeAll(async () => {
  root = workspace();
  project = workspace(join(root.path, PACKAGE));
  copyFilesTo(project);
  root.write(".gitignore", "node_modules\n");
  root.write("package.json", '{ "private": true, "workspaces": ["packages/*"] }');
  // So that npm installs the versions of the tools that the other tests use.
  root.write("package-lock.json", read("package-lock.json"));
  root.write("packages/app/package.json", '{ "dependencies": { "tulip-user-groups": "*" } }');
  await root.run("git", ["init"]);
  await root.run("git", ["add", "."]);
  await root.commit("Copy");
  await root.run("npm", ["install", "--prefer-offline", "--no-audit"]);
});

const run = (script: string) => root.run("npm", ["run", script, "--workspace", PACKAGE]);

test("the tools are in the root alone", () => {
  const hasRedocly = ({ path }: Workspace) => existsSync(join(path, "node_modules/@redocly/cli"));
  expect([root, project].map(hasRedocly)).toEqual([true, false]);
});

test("a sibling package imports the client, with its types", async () => {
  root.write(
    "packages/app/list.mts",
    `import { createUserGroupsClient } from "tulip-user-groups";
    const groups = await createUserGroupsClient().paginate().toArray();
    console.log(groups.map((group) => group.name).length, "groups");`,
  );
  const app = workspace(join(root.path, "packages/app"));
  await app.run("npx", ["--no", "--", "tsc", "--strict", "--module", "nodenext", "list.mts"]);
  const { fake } = await serve();
  expect(await app.run(process.execPath, ["list.mjs"], fake.environment)).toBe("450 groups\n");
});

test.each([
  ["start", "340 groups in all"],
  ["spec:verify", "The check passed"],
  ["docs", "Built site/"],
])("%s works", async (script, said) => {
  expect(await run(script)).toContain(said);
});

test("generate and spec:diff see a change, also in a file of another package", async () => {
  const SHARED = "packages/shared/floor.yaml";
  root.write(SHARED, "type: integer");
  writeSpec(project, extend, (spec) => {
    spec.schema("UserGroup").properties.testFloor = { $ref: "../../shared/floor.yaml" };
  });
  await run("generate");
  expect(project.read("generated/openapi.ts")).toContain("testFloor?:");
  expect(await run("spec:diff")).toContain("\n  UserGroup.testFloor is new\n");

  await root.run("git", ["add", SHARED]);
  await root.commit("Extend");
  root.write(SHARED, "type: string");
  await expect(run("spec:diff")).rejects.toThrow(
    "Breaking changes since HEAD:\n  floor may now be a string, and no longer a number\n\n",
  );
});
