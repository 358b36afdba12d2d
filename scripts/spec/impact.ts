// Rates a change to the spec by what it does to users' TypeScript, which Redocly does not consider.

export const IMPACTS = ["major", "minor", "patch"] as const;

/** What we read of an entry in Redocly's JSON report. */
export interface Change {
  kind: "added" | "modified" | "removed";
  impact: (typeof IMPACTS)[number];
  property?: string;
  base?: { pointer: string; value: unknown };
  revision?: { pointer: string; value: unknown };
  verdicts: { ruleId?: string; message: string }[];
}

/** A union or one of its members, a response's body, or a named schema. */
const HOLDS_NAMES = /\/((oneOf|anyOf)(\/\d+)?|content|schema|components\/schemas\/[^/]+)$/;

/** The keywords that limit a value and leave its type as it is. */
const BOUNDS = /^(min|max|exclusive|multipleOf$|pattern$|format$|uniqueItems$)/;

export function rate(change: Change): Change {
  if (dropsAName(change)) return major(change, "Users' code may name what is gone.");
  if (constrainsAType(change)) return major(change, "This changes a type.");
  return change;
}

function major(change: Change, message: string): Change {
  return { ...change, impact: "major", verdicts: [...change.verdicts, { message }] };
}

/** One rule covers both a `maximum` and a `const`. Our config lowers it, so that a bound passes. */
function constrainsAType({ property = "", verdicts }: Change): boolean {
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
