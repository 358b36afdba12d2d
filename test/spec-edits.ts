// Edits a spec as data, so that no test depends on how its YAML is written or split.
import { isDeepStrictEqual } from "node:util";
import { PATH } from "./fake/endpoint.js";

export type Spec = ReturnType<typeof specOf>;
export type Edit = (spec: Spec) => unknown;

/** A document and its parts, which can be changed in place. */
export function specOf(document) {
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

export const optional = (properties: object) => ({ type: "object", properties });

export const ref = (name: string, section = "schemas") => ({
  $ref: `#/components/${section}/${name}`,
});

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

/** Adds a parameter, a group's field and a 400 code, all made up. */
export function extend(spec: Spec) {
  const text = { type: "string" };
  spec.operation.parameters.push({ name: "testSite", in: "query", description: "?", schema: text });
  spec.schema("UserGroup").properties.testFloor = { type: "integer" };
  const sites = { type: "array", items: text };
  addErrors(spec, 400, errorSchema({ const: "test.unknownSite" }, { sites }));
}
