import { fail, REDOCLY_CONFIG, run, SPEC } from "../run.js";

/** What we read of an entry in Redocly's JSON report. */
interface Change {
  kind: "added" | "modified" | "removed";
  property?: string;
  base?: { pointer: string; value: unknown };
  revision?: { value: unknown };
}

const [ref = "HEAD"] = process.argv.slice(2);
const diff = ["diff", `${ref}:./${SPEC}`, SPEC, "--config", REDOCLY_CONFIG, "--fail-on=major"];

console.log(`Changes to ${SPEC} since ${ref}:`);
console.log(run("redocly", ...diff));

const { changes } = JSON.parse(run("redocly", ...diff, "--format=json")) as { changes: Change[] };
const narrowed = changes.filter(dropsAChoice).map(({ base }) => base?.pointer);
if (narrowed.length > 0) fail(`Breaking: a choice is gone from ${narrowed.join(" and ")}.`);

/** Redocly finds it harmless if a response loses a code or a value, but a `case` on it breaks. */
function dropsAChoice({ kind, property, base, revision }: Change): boolean {
  if (kind === "removed") return /\/oneOf\/\d+$/.test(base?.pointer ?? "");
  const [before, after] = [base?.value, revision?.value];
  if (property !== "enum" || !Array.isArray(before) || !Array.isArray(after)) return false;
  return before.some((value) => !after.includes(value));
}
