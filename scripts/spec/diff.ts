import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle, fail, runWithPlugins, SPEC } from "../run.js";
import { checkOutSpec } from "./checkout.js";
import { type Change, IMPACTS, rate } from "./impact.js";

const [ref = "HEAD"] = process.argv.slice(2);
const changes = changesSince(ref).map(rate);
const rated = (impact: Change["impact"]): Change[] => changes.filter((it) => it.impact === impact);

// Redocly's own report would give line numbers in the bundles, which the owner never sees.
console.log(`Changes to ${SPEC} since ${ref}:\n`);
for (const change of IMPACTS.flatMap(rated)) console.log(`${describe(change)}\n`);
console.log(`${IMPACTS.map((impact) => `${rated(impact).length} ${impact}`).join(", ")}.`);
if (rated("major").length > 0) {
  fail("A major change can break users' code. See docs/maintaining.md.");
}

/** Redocly misreads a YAML alias and a merge key. A JSON bundle has neither. */
function changesSince(ref: string): Change[] {
  const folder = mkdtempSync(join(tmpdir(), "spec-diff-"));
  process.on("exit", () => rmSync(folder, { recursive: true })); // `fail` would skip a `finally`.
  const [before, after] = [join(folder, "before.json"), join(folder, "after.json")];
  bundle(checkOutSpec(ref, folder), "--output", before);
  bundle(SPEC, "--output", after);
  const report = runWithPlugins("diff", before, after, "--format=json", "--fail-on=none");
  return (JSON.parse(report) as { changes: Change[] }).changes;
}

function describe(change: Change): string {
  const heading = `${change.impact}: ${change.kind} ${placeOf(change)}`;
  return [heading, ...change.verdicts.map(({ message }) => message)].join("\n  ");
}

function placeOf({ base, revision }: Change): string {
  const { pointer = "", value } = (revision?.value === undefined ? base : revision) ?? {};
  // A pointer gives a parameter only by its index.
  const name: unknown = Reflect.get(Object(value), "name");
  return typeof name === "string" ? `${pointer} (${name})` : pointer;
}
