// Reads a query, and refuses one that would not reach the server as the caller meant it.
import { QUERY_PARAMETERS } from "../generated/query.js";
import { checkNames, namesIn } from "./arguments.js";
import type { UserGroupQuery } from "./endpoint.js";

const PARAMETERS = new Map(Object.entries(QUERY_PARAMETERS));
const WRITABLE_TYPES = ["string", "number", "bigint", "boolean"];

/** Gives a plain copy, in the caller's order, without the parameters that have no value. */
export function readQuery(query: UserGroupQuery): UserGroupQuery {
  const known = [...PARAMETERS.keys()];
  checkNames("query", query, known);
  // Reading by name also finds a hidden field, but must not find a helper that every object has.
  const names = new Set([...namesIn(query), ...known.filter((name) => !(name in {}))]);
  const given = [...names]
    .map((name): [string, unknown] => [name, Reflect.get(query, name)])
    .filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(given.map(([name, value]) => [name, readValue(name, value)]));
}

function readValue(name: string, value: unknown): unknown {
  const { list = false, boolean = false } = PARAMETERS.get(name) ?? {};
  if (!list || !Array.isArray(value)) {
    checkValue(name, value, boolean);
    return value;
  }
  if (value.length === 0) {
    throw new TypeError(`${name} is empty, which would select every group. Give it a value.`);
  }
  const items: unknown[] = Array.from(value);
  for (const item of items) checkValue(`A value in ${name}`, item, boolean);
  return items;
}

/** `{ search: wanted && text }` would search for the word "false". */
function checkValue(name: string, value: unknown, takesBoolean: boolean): void {
  checkWritable(name, value);
  if (typeof value === "boolean" && !takesBoolean) {
    throw new TypeError(`${name} must not be a boolean. To leave a parameter out, pass undefined.`);
  }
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
