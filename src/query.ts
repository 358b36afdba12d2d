// Reads a query, and refuses one that would not reach the server as the caller meant it.
import { QUERY_PARAMETERS } from "../generated/query.js";
import { checkNames, isRecord, namesIn } from "./arguments.js";
import type { UserGroupQuery } from "./endpoint.js";

const PARAMETERS = new Map(Object.entries(QUERY_PARAMETERS));
const WRITABLE_TYPES = ["string", "number", "bigint", "boolean"];

/** Gives a plain copy, in the caller's order, without the parameters that have no value. */
export function readQuery(query: UserGroupQuery): UserGroupQuery {
  const known = [...PARAMETERS.keys()];
  checkNames("query", query, known);
  const given = valuesOf(query, [...namesIn(query), ...known]);
  return Object.fromEntries(given.map(([name, value]) => [name, readValue(name, value)]));
}

function readValue(name: string, value: unknown): unknown {
  const { list, object } = PARAMETERS.get(name) ?? {};
  if (list && Array.isArray(value)) {
    const items: unknown[] = Array.from(value);
    checkParts(name, items);
    return items;
  }
  if (object && isRecord(value)) {
    const fields = Object.fromEntries(valuesOf(value, namesIn(value)));
    checkParts(name, Object.values(fields));
    return fields;
  }
  checkWritable(name, value);
  return value;
}

/** Reads by name, so that getters and inherited fields count. */
function valuesOf(object: object, names: string[]): [string, unknown][] {
  return [...new Set(names)]
    .map((name): [string, unknown] => [name, Reflect.get(object, name)])
    .filter(([, value]) => value !== undefined && value !== null);
}

function checkParts(name: string, parts: unknown[]): void {
  if (parts.length === 0) {
    throw new TypeError(`${name} is empty, which would select every group. Give it a value.`);
  }
  for (const part of parts) checkWritable(`A value in ${name}`, part);
}

export function checkWritable(name: string, value: unknown): void {
  if (!WRITABLE_TYPES.includes(typeof value)) {
    throw new TypeError(`${name} must be a single string, number or boolean.`);
  }
  if (typeof value === "string" && /\p{Surrogate}/u.test(value)) {
    throw new TypeError(
      `${name} has an unpaired surrogate, which a URL cannot hold. Use toWellFormed() on it.`,
    );
  }
}
