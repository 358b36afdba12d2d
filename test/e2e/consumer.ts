import { readdirSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { read } from "./samples.js";
import { ROOT, tool, type Workspace, workspace } from "./workspace.js";

/** Runs `npm pack`, and gives the tarball's path. */
export async function pack(project: Workspace) {
  const { path } = workspace();
  await project.run("npm", ["pack", "--pack-destination", path]);
  return join(path, ...readdirSync(path));
}

/** A user's new project, with nothing installed but these packages. */
export async function consumerOf(...sources: string[]) {
  const consumer = workspace();
  // The `node` package fetches its binary in an install script.
  consumer.write("package.json", '{ "allowScripts": { "node": true } }');
  await consumer.run("npm", ["install", "--prefer-offline", "--no-audit", ...sources]);
  return consumer;
}

/** Installs these packages, and gives a `PATH` on which their commands come first. */
export async function pathWith(...tools: string[]) {
  const { path } = await consumerOf(...tools);
  return join(path, "node_modules/.bin") + delimiter + process.env.PATH;
}

/** Compiles these files as a project made by `tsc --init` does, with Node's types switched on. */
async function compileAsNewProject(consumer: Workspace, files: string[]) {
  await consumer.run(tool("tsc"), ["--init"]);
  const compilerOptions = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };
  consumer.write(
    "new.json",
    JSON.stringify({ extends: "./tsconfig.json", compilerOptions, files }),
  );
  const compiled = await consumer.attempt(tool("tsc"), ["--project", "new.json", "--noEmit"]);
  rmSync(join(consumer.path, "tsconfig.json"));
  expect(compiled).toEqual({ ok: true, output: "" });
}

/** Compiles each TypeScript sample to `<name>.mjs`. The names are in the samples' order. */
export async function compileSamples(
  consumer: Workspace,
  codes: string[],
  names = codes.map((_, index) => `sample-${index}`),
) {
  expect(codes).toHaveLength(names.length);
  const files = names.map((name) => `${name}.mts`);
  files.forEach((file, index) => consumer.write(file, codes[index]!));
  const flags = ["--strict", "--module", "nodenext"];
  const compiled = await consumer.attempt(tool("tsc"), [...flags, ...files]);
  expect(compiled).toEqual({ ok: true, output: "" });
  await compileAsNewProject(consumer, files);
}

/** Each compiler's command. The consumer must have installed `typescript@5.0`. */
export const TYPESCRIPTS: [name: string, tsc: string[]][] = [
  ["our own TypeScript", [tool("tsc")]],
  // It finds fault with openapi-fetch's own declarations.
  ["TypeScript 5.0, the oldest supported", ["node_modules/.bin/tsc", "--skipLibCheck"]],
];

/** Compiles files of `programs/` to `<name>.mjs` and `<name>.cjs`. */
export async function compilePrograms(
  consumer: Workspace,
  [tsc, ...tscFlags]: string[],
  names: string[],
  moreFlags: string[] = [],
) {
  const files = names.flatMap((name) => [`${name}.mts`, `${name}.cts`]);
  for (const file of files) {
    consumer.write(file, read(`test/e2e/programs/${file.replace(/[mc]ts$/, "ts")}`));
  }
  const flags = ["--strict", "--module", "node16", ...tscFlags, ...moreFlags];
  expect(await consumer.attempt(tsc!, [...flags, ...files])).toEqual({ ok: true, output: "" });
}
