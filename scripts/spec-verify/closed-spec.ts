// The bundled spec, with its schemas closed: they refuse any field that they do not list.
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { bundle } from "../run.js";
import { follow, type Node, type Spec } from "../spec.js";

export interface ClosedSpec extends Spec {
  /** It can compile any schema of the document. */
  ajv: Ajv2020;
}

export function loadSpec(file: string): ClosedSpec {
  // A schema is closed where it is used. Where it is defined, it may be one part of an `allOf`.
  const uses: unknown[] = [];
  const document = JSON.parse(bundle(file, "--ext", "json"), (key, value: unknown) => {
    if (["schema", "items", "additionalProperties"].includes(key)) uses.push(value);
    if (["properties", "patternProperties"].includes(key)) {
      for (const schema of Object.values(value ?? {})) uses.push(schema);
    }
    // With the spec's name in each reference, Ajv can compile any part of the spec alone.
    return key === "$ref" ? `spec${String(value)}` : value;
  }) as Node;
  const spec = { document, ajv: new Ajv2020({ strict: false, allErrors: true, verbose: true }) };
  for (const schema of uses) close(spec, schema);
  formats.default(spec.ajv).addSchema(document, "spec");
  return spec;
}

function close(spec: ClosedSpec, schema: unknown): void {
  if (typeof schema !== "object" || schema === null || "unevaluatedProperties" in schema) return;
  if (!allowsAnyField(spec, schema)) Object.assign(schema, { unevaluatedProperties: false });
}

/** Such as `{}`, a description alone, or a bare `type: object`, whose values are `unknown`. */
function allowsAnyField(spec: ClosedSpec, schema: Node): boolean {
  const node = follow(spec, schema) ?? {};
  const { type = "object", properties = {}, allOf = [], anyOf, oneOf } = node;
  if (![type].flat().includes("object") || Object.keys(properties).length > 0) return false;
  const shape = [node.const, node.enum, node.patternProperties, node.additionalProperties];
  if (shape.some((keyword) => keyword !== undefined)) return false;
  const union = anyOf ?? oneOf;
  const isOpen = (part: Node): boolean => allowsAnyField(spec, part);
  return allOf.every(isOpen) && (!union || union.some(isOpen));
}

/** Whether the schema, or any that it is made of, has a place for this field. */
export function declares(spec: ClosedSpec, schema: Node | undefined, field: string): boolean {
  const node = follow(spec, schema) ?? {};
  const { properties = {}, additionalProperties, allOf = [], anyOf = [], oneOf = [] } = node;
  if (Object.hasOwn(properties, field) || additionalProperties) return true;
  return [...allOf, ...anyOf, ...oneOf].some((part) => declares(spec, part, field));
}
