// Reads a query, and refuses one that would not reach the server as the caller meant it.
import { QUERY_PARAMETERS } from "../generated/query.js";
import { checkNames, namesIn } from "./arguments.js";
import type { UserGroupQuery } from "./endpoint.js";

interface Parameter {
  list: boolean;
  /** The types that the spec gives its value, or each value of its list. */
  types: string[];
}

const PARAMETERS = new Map<string, Parameter>(Object.entries(QUERY_PARAMETERS));
/** Leaving out one of these selects no more groups. */
const PAGING_NAMES: string[] = ["limit", "offset"] satisfies (keyof UserGroupQuery)[];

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
  const { list = false, types = [] } = PARAMETERS.get(name) ?? {};
  if (list && Array.isArray(value)) return readList(name, value, types);
  // `{ search: wanted && text }` would search for the word "false".
  if (typeof value === "boolean" && !types.includes("boolean")) throw refusal(name, "a boolean");
  // Joining no IDs gives this, and a server may take it for no filter.
  const isBlank = typeof value === "string" && value.trim() === "";
  if (name === "filter" && isBlank) throw refusal(name, "empty or only white space");
  if (!isWritable(value, types)) {
    const wanted = list ? `an array of ${types.join("s or ")}s` : `a single ${types.join(" or ")}`;
    throw new TypeError(`${name} must be ${wanted}.`);
  }
  checkWellFormed(name, value);
  return value;
}

function readList(name: string, list: unknown[], types: string[]): unknown[] {
  if (list.length === 0) {
    throw new TypeError(`${name} is empty, which would select every group. Give it a value.`);
  }
  const items = Array.from(list);
  for (const item of items) {
    if (!isWritable(item, types)) {
      throw new TypeError(`A value in ${name} must be a single ${types.join(" or ")}.`);
    }
    checkWellFormed(`A value in ${name}`, item);
  }
  return items;
}

/** Text and numbers look alike in a URL, so either may stand for any type. */
function isWritable(value: unknown, types: string[]): boolean {
  return ["string", "number", "bigint", ...types].includes(typeof value);
}

function refusal(name: string, what: string): TypeError {
  const advice = PAGING_NAMES.includes(name)
    ? "To leave it out, pass undefined."
    : "To leave it out, pass undefined, but that would select every group. To select none, skip the call.";
  return new TypeError(`${name} must not be ${what}. ${advice}`);
}

export function checkWellFormed(name: string, value: unknown): void {
  if (typeof value === "string" && /\p{Surrogate}/u.test(value)) {
    throw new TypeError(
      `${name} has an unpaired surrogate, which a URL cannot hold. Use toWellFormed() on it.`,
    );
  }
}
