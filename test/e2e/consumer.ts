import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Workspace, workspace } from "./workspace.js";

/** Runs `npm pack`, and gives the tarball's path. */
export async function pack(project: Workspace) {
  const { path } = workspace();
  await project.run("npm", ["pack", "--pack-destination", path]);
  return join(path, ...readdirSync(path));
}

/** A user's new project, with nothing installed but this package. */
export async function consumerOf(source: string) {
  const consumer = workspace();
  consumer.write("package.json", "{}");
  await consumer.run("npm", ["install", "--prefer-offline", "--no-audit", source]);
  return consumer;
}
