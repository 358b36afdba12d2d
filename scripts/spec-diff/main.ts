import { generateTypes } from "../generate/types.js";
import { fail, lint, SPEC } from "../run.js";
import { compare } from "./compare.js";
import { typesAt } from "./git.js";
import { readShapes } from "../generate/shapes.js";
import { describe } from "./wording.js";

const [ref = "HEAD"] = process.argv.slice(2);

try {
  const before = readShapes(typesAt(ref), `The types at ${ref}`);
  lint("scripts/spec-diff/redocly.yaml");
  const after = readShapes(await generateTypes(SPEC), `The types of ${SPEC}`);
  const changes = compare(before, after);

  if (changes.length === 0) console.log(`No type has changed since ${ref}.`);
  const breaking = changes.filter(({ breaks }) => breaks).map(describe);
  const harmless = changes.filter(({ breaks }) => !breaks).map(describe);
  print(`Additions since ${ref}:`, harmless);
  print(`Breaking changes since ${ref}:`, breaking);
  if (breaking.length > 0) fail("The next release needs a major version. See docs/maintaining.md.");
} catch (caught) {
  fail(caught instanceof Error ? caught.message : String(caught));
}

function print(heading: string, lines: string[]): void {
  if (lines.length > 0) console.log(`${[heading, ...lines].join("\n  ")}\n`);
}
