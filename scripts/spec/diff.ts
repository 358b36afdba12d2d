import { fail, runWithPlugins, SPEC } from "../run.js";

/** What we read of an entry in Redocly's JSON report. */
interface Change {
  kind: "added" | "modified" | "removed";
  property?: string;
  base?: { pointer: string; value: unknown };
  revision?: { pointer: string; value: unknown };
  verdicts?: { ruleId: string }[];
}

/** A union or one of its members, a response's body, or a named schema. */
const HOLDS_NAMES = /\/((oneOf|anyOf)(\/\d+)?|content|schema|schemas\/\w+)$/;

/** The keywords that limit a value and leave its type as it is. */
const BOUNDS = /^(min|max|exclusive|multipleOf$|pattern$|format$|uniqueItems$)/;

const [ref = "HEAD"] = process.argv.slice(2);
const diff = ["diff", `${ref}:./${SPEC}`, SPEC, "--fail-on=major"];

console.log(`Changes to ${SPEC} since ${ref}:`);
console.log(runWithPlugins(...diff));

const { changes } = JSON.parse(runWithPlugins(...diff, "--format=json")) as { changes: Change[] };
const breaks = [
  ...changes.filter(dropsAName).map((it) => `users' code may name it: ${placeOf(it)}`),
  ...changes.filter(constrainsAType).map((it) => `it changes a type: ${placeOf(it)}`),
];
if (breaks.length > 0) fail(breaks.map((reason) => `Breaking, since ${reason}`).join("\n"));

function placeOf({ base, revision }: Change): string {
  return (base ?? revision)?.pointer ?? "";
}

/** One rule covers both a `maximum` and a `const`. Our config lowers it, so that a bound passes. */
function constrainsAType({ property = "", verdicts = [] }: Change): boolean {
  const isConstraint = verdicts.some(({ ruleId }) => ruleId === "schema-constraint-changed");
  return isConstraint && !BOUNDS.test(property);
}

/** Redocly finds it harmless to lose a code, an enum value or a schema's name. TypeScript does not. */
function dropsAName({ kind, property, base, revision }: Change): boolean {
  if (kind === "removed") return HOLDS_NAMES.test(base?.pointer ?? "");
  const [before, after] = [base?.value, revision?.value];
  if (property !== "enum" || !Array.isArray(before)) return false;
  // With no enum left, the union becomes `string`.
  return !Array.isArray(after) || before.some((value) => !after.includes(value));
}
