// The site includes other people's code, whose licences ask that their notices go with it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** Redocly's notices cover most of Redoc's bundle, and TypeDoc's script includes Lunr. */
const PACKAGES = ["minisearch", "@redocly/cli", "typedoc", "lunr"];

/** Where Node looks for a package. Not every package lets Node resolve its own files. */
const FOLDERS = createRequire(import.meta.url).resolve.paths("minisearch") ?? [];

export function writeLicences(): void {
  writeFileSync("site/licences.txt", PACKAGES.flatMap(noticesOf).join("\n\n"));
}

function noticesOf(name: string): string[] {
  const folder = FOLDERS.map((parent) => join(parent, name)).find(existsSync);
  if (!folder) return [];
  return readdirSync(folder)
    .filter((file) => /licen[cs]e|notice/i.test(file))
    .map((file) => `# ${name}/${file}\n\n${readFileSync(join(folder, file), "utf8")}`);
}
