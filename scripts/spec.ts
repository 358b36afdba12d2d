// Finds the endpoint's parts in the bundled spec, wherever a `$ref` has put them.
import { PATH } from "../src/endpoint.js";
import { bundle, SPEC } from "./run.js";

export interface Parameter {
  name: string;
  in: string;
  style?: string;
  explode?: boolean;
  allowReserved?: boolean;
  content?: object;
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

export interface Spec {
  document: Node;
}

export function readSpec(): Spec {
  return { document: JSON.parse(bundle(SPEC, "--ext", "json")) as Node };
}

/** The endpoint's parameters. They may stand on its path or on its operation. */
export function parameters(spec: Spec): Parameter[] {
  const holders = [find(spec, ["paths", PATH]), find(spec, ["paths", PATH, "get"])];
  const nodes = holders.flatMap((holder) => holder?.parameters ?? []);
  return nodes.map((node) => follow(spec, node) as Parameter);
}

export function responseFor(spec: Spec, status: number): Node | undefined {
  const keys = [String(status), `${Math.floor(status / 100)}XX`, "default"];
  return keys.map((key) => find(spec, ["paths", PATH, "get", "responses", key])).find(Boolean);
}

function find(spec: Spec, keys: string[]): Node | undefined {
  let node: Node | undefined = spec.document;
  for (const key of keys) node = follow(spec, Reflect.get(node ?? {}, key) as Node | undefined);
  return node;
}

export function follow(spec: Spec, node: Node | undefined): Node | undefined {
  return node?.$ref ? find(spec, keysOf(decodeURIComponent(node.$ref))) : node;
}

/** Splits a JSON Pointer. */
export function keysOf(pointer: string): string[] {
  const [, ...keys] = pointer.split("/");
  return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}
