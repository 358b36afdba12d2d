// The bundled spec, with its schemas closed: they refuse any field that they do not list.
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { PATH } from "../../src/endpoint.js";
import { bundle, SPEC } from "../run.js";

export interface Parameter {
  name: string;
  in: string;
}

/** What we read of a path, an operation, a response or a schema. */
export interface Node {
  parameters?: Node[];
  content?: Partial<Record<string, { schema?: Node }>>;
  $ref?: string;
  type?: unknown;
  const?: unknown;
  enum?: unknown;
  properties?: object;
  patternProperties?: object;
  additionalProperties?: unknown;
  allOf?: Node[];
  anyOf?: Node[];
  oneOf?: Node[];
}

/** A schema is closed where it is used. Where it is defined, it may be one part of an `allOf`. */
const uses: unknown[] = [];
const spec = JSON.parse(bundle(SPEC, "--ext", "json"), (key, value: unknown) => {
  if (["schema", "items", "additionalProperties"].includes(key)) uses.push(value);
  if (["properties", "patternProperties"].includes(key)) {
    for (const schema of Object.values(value ?? {})) uses.push(schema);
  }
  // With the spec's name in each reference, Ajv can compile any part of the spec alone.
  return key === "$ref" ? `spec${String(value)}` : value;
}) as Node;
uses.forEach(close);

export const ajv = new Ajv2020({ strict: false, allErrors: true, verbose: true });
formats.default(ajv).addSchema(spec, "spec");

function close(schema: unknown): void {
  if (typeof schema !== "object" || schema === null || "unevaluatedProperties" in schema) return;
  if (!allowsAnyField(schema)) Object.assign(schema, { unevaluatedProperties: false });
}

/** Such as `{}`, a description alone, or a bare `type: object`, whose values are `unknown`. */
function allowsAnyField(schema: Node): boolean {
  const node = follow(schema) ?? {};
  const { type = "object", properties = {}, allOf = [], anyOf, oneOf } = node;
  if (![type].flat().includes("object") || Object.keys(properties).length > 0) return false;
  const shape = [node.const, node.enum, node.patternProperties, node.additionalProperties];
  if (shape.some((keyword) => keyword !== undefined)) return false;
  const union = anyOf ?? oneOf;
  return allOf.every(allowsAnyField) && (!union || union.some(allowsAnyField));
}

/** The endpoint's parameters. They may stand on its path or on its operation. */
export function parameters(): Parameter[] {
  const holders = [find(["paths", PATH]), find(["paths", PATH, "get"])];
  return holders.flatMap((node) => node?.parameters ?? []).map(follow) as Parameter[];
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
