import { readdirSync } from "node:fs";
import { join } from "node:path";
import { samples } from "./samples.js";
import { tool, type Workspace, workspace } from "./workspace.js";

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

/** Compiles each TypeScript sample of a page to `<name>.mjs`. The names are in the page's order. */
export async function compileSamples(consumer: Workspace, page: string, names: string[]) {
  const codes = samples(page);
  expect(codes).toHaveLength(names.length);
  const files = names.map((name) => `${name}.mts`);
  files.forEach((file, index) => consumer.write(file, codes[index]!));
  await consumer.run(tool("tsc"), ["--strict", "--module", "nodenext", ...files]);
}
