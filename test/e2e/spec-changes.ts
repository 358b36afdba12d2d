// Reads and edits the spec as data, so that no test depends on how its YAML is written or split.
import { execFileSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import { parse, stringify } from "yaml";
import { SPEC, TOOL_ENV } from "../../scripts/run.js";
import { PATH } from "../fake/endpoint.js";
import { ROOT, tool, type Workspace } from "./workspace.js";

export { SPEC };

let bundled: string | undefined;

export type Spec = ReturnType<typeof readSpec>;
export type Edit = (spec: Spec) => unknown;

/** The checkout's spec as one document, and its parts, which can be changed in place. */
export function readSpec() {
  const options = { cwd: ROOT, env: TOOL_ENV, encoding: "utf8", stdio: "pipe" } as const;
  bundled ??= execFileSync(tool("redocly"), ["bundle", SPEC], options);
  const document = parse(bundled);

  function follow(node) {
    const keys = node?.$ref?.split("/").slice(1);
    return keys ? follow(keys.reduce((parent, key) => parent[key], document)) : node;
  }
  const path = follow(document.paths[PATH]);
  const operation = path.get;
  return {
    document,
    path,
    operation,
    follow,
    schema: (name: string) => follow(document.components.schemas[name]),
    parameter: (name: string) => operation.parameters.map(follow).find((it) => it.name === name),
    /** The part of a response that holds its `schema`. */
    body: (status: Status) => follow(operation.responses[status]).content["application/json"],
  };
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

export function setRequired(schema, field: string, required: boolean) {
  const others = (schema.required ?? []).filter((name) => name !== field);
  schema.required = required ? [...others, field] : others;
}

type Status = number | string;

/** An error's schema. `errorCode` is a `const` or an `enum`, and each of `details` is required. */
export function errorSchema(errorCode: object, details?: object) {
  const properties = {
    errorCode: { type: "string", ...errorCode },
    message: { type: "string" },
    retryable: { type: "boolean" },
    ...(details && { details: objectOf(details) }),
  };
  return objectOf(properties);
}

export function objectOf(properties: object) {
  return { type: "object", required: Object.keys(properties), properties };
}

/** Puts schemas beside those that a status has, or adds the status. */
export function addErrors(spec: Spec, status: Status, ...schemas: object[]) {
  const content = { "application/json": {} };
  spec.operation.responses[status] ??= { description: "Made up.", content };
  const body = spec.body(status);
  const { anyOf, oneOf } = spec.follow(body.schema) ?? {};
  const members = anyOf ?? oneOf ?? (body.schema ? [body.schema] : []);
  members.push(...schemas.filter((it) => !members.some((old) => isDeepStrictEqual(old, it))));
  if (!anyOf && !oneOf) body.schema = members.length > 1 ? { anyOf: members } : members[0];
}

/** Moves a schema to a file of its own, and leaves a `$ref` under its name. */
export const moveOut = (copy: Workspace, name: string) => (spec: Spec) => {
  const text = stringify(spec.schema(name)).replaceAll("#/", "../openapi.yaml#/");
  copy.write(`openapi/test/${name}.yaml`, text);
  spec.document.components.schemas[name] = { $ref: `test/${name}.yaml` };
};

/** Adds a parameter, a group's field and a 400 code, all made up. */
export function extend(spec: Spec) {
  const text = { type: "string" };
  spec.operation.parameters.push({ name: "testSite", in: "query", description: "?", schema: text });
  spec.schema("UserGroup").properties.testFloor = { type: "integer" };
  const sites = { type: "array", items: text };
  addErrors(spec, 400, errorSchema({ const: "test.unknownSite" }, { sites }));
}
