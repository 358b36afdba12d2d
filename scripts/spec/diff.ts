import { fail, run, SPEC, TOOLS } from "../run.js";

/** What we read of an entry in Redocly's JSON report. */
interface Change {
  kind: "added" | "modified" | "removed";
  property?: string;
  base?: { pointer: string; value: unknown };
  revision?: { value: unknown };
}

/** A union or one of its members, a response's body, or a named schema. */
const HOLDS_NAMES = /\/((oneOf|anyOf)(\/\d+)?|content|schema|schemas\/\w+)$/;

const [ref = "HEAD"] = process.argv.slice(2);
// Redocly runs under tsx, since this config names a plugin in TypeScript. The config's own lint is
// off because it warns of settings in the file that it extends, which `generate` checks.
const config = ["--config", "scripts/spec/redocly.yaml", "--lint-config=off"];
const diff = [TOOLS.redocly, "diff", `${ref}:./${SPEC}`, SPEC, ...config, "--fail-on=major"];

console.log(`Changes to ${SPEC} since ${ref}:`);
console.log(run("tsx", ...diff));

const { changes } = JSON.parse(run("tsx", ...diff, "--format=json")) as { changes: Change[] };
const losses = changes.filter(dropsAName).map(({ base }) => base?.pointer);
if (losses.length > 0) fail(`Breaking, since users' code may name it: ${losses.join(" and ")}`);

/** Redocly finds it harmless to lose a code, an enum value or a schema's name. TypeScript does not. */
function dropsAName({ kind, property, base, revision }: Change): boolean {
  if (kind === "removed") return HOLDS_NAMES.test(base?.pointer ?? "");
  const [before, after] = [base?.value, revision?.value];
  if (property !== "enum" || !Array.isArray(before)) return false;
  // With no enum left, the union becomes `string`.
  return !Array.isArray(after) || before.some((value) => !after.includes(value));
}
