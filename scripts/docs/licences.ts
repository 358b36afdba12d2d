// The site includes other people's code, whose licences ask that their notices go with it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fail } from "../run.js";

/** Redocly's notices cover most of Redoc's bundle, and TypeDoc's script includes Lunr. */
const PACKAGES = ["minisearch", "@redocly/cli", "typedoc", "lunr"];

const TYPEDOC = createRequire(import.meta.url).resolve("typedoc/package.json");

/** Where Node looks for our packages and TypeDoc's. Not every one lets Node resolve its own files. */
const FOLDERS = [import.meta.url, TYPEDOC].flatMap(
  (file) => createRequire(file).resolve.paths("lunr") ?? [],
);

export function writeLicences(): void {
  writeFileSync("site/licences.txt", PACKAGES.flatMap(noticesOf).join("\n\n"));
}

function noticesOf(name: string): string[] {
  const folder = FOLDERS.map((parent) => join(parent, name)).find(existsSync);
  const files = folder ? readdirSync(folder).filter((file) => /licen[cs]e|notice/i.test(file)) : [];
  if (!folder || files.length === 0) fail(`Found no licence of ${name}, whose code the site has.`);
  return files.map((file) => `# ${name}/${file}\n\n${readFileSync(join(folder, file), "utf8")}`);
}
