// A Redocly rule for `generate`. Beside a `$ref`, openapi-typescript drops these with no warning.
import { isDeepStrictEqual } from "node:util";

const KEYWORDS = [
  ...["type", "nullable", "const", "enum", "items", "prefixItems"],
  ...["properties", "required", "additionalProperties", "patternProperties", "$defs"],
  ...["allOf", "anyOf", "oneOf", "discriminator"],
];
const ADVICE = `To allow null, write anyOf: [{ $ref: ... }, { type: "null" }].
For any other change, replace the $ref with a copy of its schema, and change the copy.`;

type Node = Record<string, unknown>;

interface Context {
  type: { name: string };
  location: { child: (key: string) => object };
  report: (problem: { message: string; location: object }) => void;
}

function ref(node: Node, { type, location, report }: Context, target: { node?: Node }): void {
  if (type.name !== "Schema") return; // Redocly's own rules refuse the siblings of any other $ref.
  for (const keyword of KEYWORDS.filter((name) => name in node)) {
    if (isDeepStrictEqual(node[keyword], target.node?.[keyword])) continue;
    const message = `Beside a $ref, \`${keyword}\` would be lost from the types.\n${ADVICE}`;
    report({ message, location: location.child(keyword) });
  }
}

export default function plugin(): object {
  return { id: "types", rules: { oas3: { "ref-siblings": (): object => ({ ref }) } } };
}
