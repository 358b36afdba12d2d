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
const losses = changes.filter(dropsAName).map(({ base }) => base?.pointer);
if (losses.length > 0) fail(`Breaking, since users' code may name it: ${losses.join(" and ")}`);

/** Redocly finds it harmless to lose a code, an enum value or a schema's name. TypeScript does not. */
function dropsAName({ kind, property, base, revision }: Change): boolean {
  if (kind === "removed") return /\/(oneOf(\/\d+)?|schemas\/\w+)$/.test(base?.pointer ?? "");
  const [before, after] = [base?.value, revision?.value];
  if (property !== "enum" || !Array.isArray(before)) return false;
  // With no enum left, the union becomes `string`.
  return !Array.isArray(after) || before.some((value) => !after.includes(value));
}
