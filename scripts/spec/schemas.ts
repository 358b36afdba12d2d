// The bundled spec, with its schemas closed: they refuse any field that they do not list.
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { PATH } from "../../src/endpoint.js";
import { bundleSpec } from "../run.js";

/** What we read of a response or of a schema. */
export interface Node {
  content?: Partial<Record<string, { schema?: Node }>>;
  $ref?: string;
  properties?: object;
  additionalProperties?: unknown;
  allOf?: Node[];
  anyOf?: Node[];
  oneOf?: Node[];
}

const spec = JSON.parse(bundleSpec("--ext", "json"), (key, value: unknown) => {
  // A schema is closed where it is used. Where it is defined, it may be one part of an `allOf`.
  if (["schema", "items", "additionalProperties"].includes(key)) close(value);
  if (["properties", "patternProperties"].includes(key)) Object.values(value ?? {}).forEach(close);
  // With the spec's name in each reference, Ajv can compile any part of the spec alone.
  return key === "$ref" ? `spec${String(value)}` : value;
}) as Node;

export const ajv = new Ajv2020({ strict: false, allErrors: true, verbose: true });
formats.default(ajv).addSchema(spec, "spec");

function close(schema: unknown): void {
  if (typeof schema !== "object" || schema === null || "unevaluatedProperties" in schema) return;
  Object.assign(schema, { unevaluatedProperties: false });
}

export function responseFor(status: number): Node | undefined {
  const keys = [String(status), `${Math.floor(status / 100)}XX`, "default"];
  return keys.map((key) => find(["paths", PATH, "get", "responses", key])).find(Boolean);
}

/** Whether the schema, or any that it is made of, has a place for this field. */
export function declares(schema: Node | undefined, field: string): boolean {
  const node = follow(schema) ?? {};
  const { properties = {}, additionalProperties, allOf = [], anyOf = [], oneOf = [] } = node;
  if (Object.hasOwn(properties, field) || additionalProperties) return true;
  return [...allOf, ...anyOf, ...oneOf].some((part) => declares(part, field));
}

function find(keys: string[]): Node | undefined {
  let node: Node | undefined = spec;
  for (const key of keys) node = follow(Reflect.get(node ?? {}, key) as Node | undefined);
  return node;
}

function follow(node: Node | undefined): Node | undefined {
  return node?.$ref ? find(keysOf(decodeURIComponent(node.$ref))) : node;
}

/** Splits a JSON Pointer. */
export function keysOf(pointer: string): string[] {
  const [, ...keys] = pointer.split("/");
  return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}
