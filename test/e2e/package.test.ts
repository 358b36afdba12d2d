import { cpSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { parse } from "yaml";
import { ids, serve } from "../harness.js";
import { pack, pathWith } from "./consumer.js";
import { read, samples } from "./samples.js";
import { readSpec, SPEC } from "./spec-files.js";
import { copyOfProject, tool, type Workspace, workspace } from "./workspace.js";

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
  instances: [
    (await errorOf(required)) instanceof imported.TulipError,
    new imported.TulipError("Mine", { kind: "server" }) instanceof required.TulipError,
  ],
}));
`;

const WAIT = `
import { createUserGroupsClient } from "tulip-user-groups";

const { error } = await createUserGroupsClient().list();
console.log(new Date(Date.now() + error.retryAfterMs).toISOString());
`;

let project: Workspace;
let tarball: string;
beforeAll(async () => {
  project = await copyOfProject();
  tarball = await pack(project);
});

async function packedFiles(path = tarball) {
  const listing = await project.run("tar", ["-tzf", path]);
  return listing
    .trim()
    .replaceAll(/^package\//gm, "")
    .split("\n");
}

test("the tarball holds only what users need", async () => {
  const files = await packedFiles();
  const built = /^dist\/(esm|cjs)\/(src|generated)\/.*\.(js|d\.ts)$/;
  const written = /^(docs|openapi)\//;
  expect(files.filter((file) => !built.test(file) && !written.test(file)).sort()).toEqual([
    "CHANGELOG.md",
    "LICENSE",
    "README.md",
    "dist/cjs/package.json",
    "dist/openapi.yaml",
    "package.json",
  ]);
  expect(files).toContain(SPEC);
  expect(files.filter((file) => file.includes("redocly"))).toEqual([]);
});

test("the README's command packs the same files with ignore-scripts set", async () => {
  const clone = await copyOfProject();
  const [command] = samples(read("README.md"), /^(?<code>.*npm pack .*)$/gm);
  await clone.run("sh", ["-c", command!.replace("/path/to/project", ".")], {
    npm_config_ignore_scripts: "true",
  });
  expect(await packedFiles(join(clone.path, basename(tarball)))).toEqual(await packedFiles());
});

test("every link from the README or a guide to a file works in the tarball", async () => {
  const files = await packedFiles();
  const targets = files
    .filter((file) => file.endsWith(".md"))
    .flatMap((file) =>
      samples(read(file), /\]\((?!https?:)(?<code>[^)#]+)/g).map((link) =>
        posix.join(posix.dirname(file), link),
      ),
    );
  expect(targets).toContain("docs/paging.md");
  expect(targets.filter((target) => !files.includes(target))).toEqual([]);
});

test.each([
  ["publint", ["--strict"]],
  // The spec is data, and has no types to find.
  ["attw", ["--exclude-entrypoints", "openapi.yaml"]],
])("%s finds no problem", async (name, flags) => {
  expect(await project.attempt(tool(name), [tarball, ...flags])).toMatchObject({ ok: true });
});

/** The documented install lines: the tarball, and a git URL. */
const INSTALL = samples(
  read("README.md") + read("docs/installing.md"),
  /^(?<code>npm install .*)$/gm,
);
const [ALLOW_GIT] = samples(read("docs/installing.md"), /put `(?<code>.*?)` in .* `\.npmrc`/g);

/** Each of these installs with its own npm, and runs on the Node that comes first on its PATH. */
describe.each([
  ["the tarball, with npm 10", 0, ["npm@10"], undefined],
  ["a git URL, with npm 10", 1, ["npm@10"], undefined],
  ["the tarball, with npm 12 on Node 24", 0, ["npm@12", "node@24"], undefined],
  ["a git URL, with npm 12 on Node 26", 1, ["npm@12", "node@26"], ALLOW_GIT],
])("installed as the docs say from %s", (_, line, tools, npmrc) => {
  let consumer: Workspace;
  let PATH: string;
  const node = (args: string[], env = {}) => consumer.run("node", args, { PATH, ...env });

  beforeAll(async () => {
    PATH = await pathWith(...tools);
    consumer = workspace();
    consumer.write("package.json", "{}");
    cpSync(tarball, join(consumer.path, basename(tarball)));
    const command = INSTALL[line]!.replace(/git\+https:\S+/, `git+file://${project.path}`);
    const env = { PATH, npm_config_prefer_offline: "true" };
    if (npmrc) consumer.write(".npmrc", npmrc);
    await consumer.run("sh", ["-c", command], env);
    // The setting must last beyond the first install.
    if (npmrc) await consumer.run("npm", ["ci"], env);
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

  test("the tools are the ones named", async () => {
    for (const [name, major] of tools.map((tool) => tool.split("@"))) {
      const version = await consumer.run(name!, ["--version"], { PATH });
      expect(version).toMatch(new RegExp(`^v?${major}\\.`, "m"));
    }
  });

  test.each([
    ["import", ["program.mjs"]],
    ["require, without ESM support", ["--no-experimental-require-module", "program.cjs"]],
  ])("it lists the fake's groups through %s", async (_, args) => {
    const { fake, groups } = await serve({ upperBound: 100 });
    const output = await node(args, fake.environment);
    expect(JSON.parse(output)).toEqual({ ids: ids(groups), bound: 100 });
  });

  test("each copy recognises the other's errors", async () => {
    const { fake } = await serve();
    consumer.write("both.mjs", BOTH_COPIES);
    const output = await node(["both.mjs"], fake.environment);
    expect(JSON.parse(output)).toEqual({
      twoCopies: true,
      imported: true,
      required: true,
      instances: [true, true],
    });
  });

  test("a Retry-After date that names no zone is read as UTC, in any time zone", async () => {
    const headers = { "Retry-After": "Fri Jan  1 12:30:00 2100" };
    const { fake } = await serve({ intercept: () => ({ status: 503, headers }) });
    consumer.write("wait.mjs", WAIT);
    const output = await node(["wait.mjs"], { ...fake.environment, TZ: "Asia/Tokyo" });
    expect(output).toMatch(/^2100-01-01T12:/);
  });

  test("the spec is at tulip-user-groups/openapi.yaml", async () => {
    const print = 'fs.readFileSync(require.resolve("tulip-user-groups/openapi.yaml"), "utf8")';
    expect(parse(await node(["--print", print]))).toEqual(readSpec().document);
  });
});
