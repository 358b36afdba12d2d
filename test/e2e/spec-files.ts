// Reads the checkout's spec, and writes edited copies of it.
import { execFileSync } from "node:child_process";
import { parse, stringify } from "yaml";
import { SPEC, TOOL_ENV } from "../../scripts/run.js";
import { type Edit, type Spec, specOf } from "../spec-edits.js";
import { ROOT, tool, type Workspace } from "./workspace.js";

export { SPEC };

let bundled: string | undefined;

/** The checkout's spec as one document. */
export function readSpec() {
  const options = { cwd: ROOT, env: TOOL_ENV, encoding: "utf8", stdio: "pipe" } as const;
  bundled ??= execFileSync(tool("redocly"), ["bundle", SPEC], options);
  return specOf(parse(bundled));
}

/**
 * Gives a copy of the project the checkout's spec with these changes. An object that they put in
 * two places is written as a YAML anchor and its alias.
 */
export function writeSpec(copy: Workspace, ...changes: Edit[]) {
  const spec = readSpec();
  // Lint would hold the examples to the changed schemas.
  removeKeys(spec.document, "examples", "example");
  for (const change of changes) change(spec);
  copy.write(SPEC, stringify(spec.document));
}

function removeKeys(node: unknown, ...keys: string[]) {
  if (typeof node !== "object" || node === null) return;
  for (const key of keys) delete node[key];
  for (const child of Object.values(node)) removeKeys(child, ...keys);
}

/** Moves a schema to a file of its own, and leaves a `$ref` under its name. */
export const moveOut = (copy: Workspace, name: string) => (spec: Spec) => {
  const text = stringify(spec.schema(name)).replaceAll("#/", "../openapi.yaml#/");
  copy.write(`openapi/test/${name}.yaml`, text);
  spec.document.components.schemas[name] = { $ref: `test/${name}.yaml` };
};
