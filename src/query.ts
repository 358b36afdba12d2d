// Refuses a query that would not reach the server as the caller meant it.
import type { UserGroupQuery } from "./endpoint.js";

const WRITABLE_TYPES = ["string", "number", "bigint", "boolean"];

/** A field would go out as `filter[name]`, which a server may ignore, and list every group. */
const SELECTORS: string[] = ["filter", "search", "archived"] satisfies (keyof UserGroupQuery)[];

/** Has no list of the allowed parameters, so one that is new to the spec passes. */
export function checkQuery(query: object, optionNames: string[] = []): void {
  // A URLSearchParams or a Map has no fields, so it would select every group.
  if (!isPlainObject(query)) {
    throw new TypeError('query must be a plain object, such as { search: "welding" }.');
  }
  for (const [name, value] of Object.entries<unknown>({ ...query })) {
    if (value === undefined || value === null) continue;
    if (optionNames.includes(name)) {
      throw new TypeError(`${name} is an option, not a parameter. Pass it in the second argument.`);
    }
    if (SELECTORS.includes(name)) checkSelector(name, value);
    for (const part of partsOf(value)) checkWritable(name, part ?? "");
  }
}

/** An object passes only if it means the same as leaving the parameter out. */
function checkSelector(name: string, value: object): void {
  const isEmptyList = Array.isArray(value) && value.length === 0;
  if (!isPlainObject(value) && !isEmptyList) return;
  if (holdsAValue(value)) {
    const example = '{ search: "welding" }, { filter: idFilter(ids) } or { archived: true }';
    throw new TypeError(`${name} must not be an object. Select groups with ${example}.`);
  }
  const text = textOf(value);
  if (text === "" || (name === "archived" && text === "false")) return;
  throw new TypeError(`${name} is an object, so its text would be lost. Pass String(${name}).`);
}

/**
 * `getByIds` takes `archived` as an option. Elsewhere it would be ignored, and the live groups would
 * be listed. Nothing else is refused, so that one object can hold the options of every call.
 */
export function checkArchived(query: UserGroupQuery, options: object): void {
  const inQuery = query.archived !== undefined && query.archived !== null;
  if (inQuery || !("archived" in options) || options.archived !== true) return;
  throw new TypeError("archived is a parameter, not an option. Pass it in the first argument.");
}

/** openapi-fetch writes out a list or a plain object, one level deep. */
function partsOf(value: object): unknown[] {
  return Array.isArray(value) || isPlainObject(value) ? Object.values(value) : [value];
}

/** Whether openapi-fetch would write any of it. It writes inherited fields too. */
function holdsAValue(object: object): boolean {
  for (const name in object) {
    const value: unknown = Reflect.get(object, name);
    if (value !== undefined && value !== null) return true;
  }
  return false;
}

/** The text that an object gives itself, as a builder does. openapi-fetch never asks for it. */
function textOf(object: { toString(): string }): string {
  try {
    const text = String(object);
    return text === "[object Object]" ? "" : text;
  } catch {
    return ""; // An object with no prototype has no text.
  }
}

function isPlainObject(value: object): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function checkWritable(name: string, value: unknown): void {
  if (!WRITABLE_TYPES.includes(typeof value)) {
    throw new TypeError(`${name} cannot go in a URL. Give a string, a number or a boolean.`);
  }
  if (typeof value === "string" && /\p{Surrogate}/u.test(value)) {
    throw new TypeError(
      `${name} has an unpaired surrogate, which a URL cannot hold. Use toWellFormed() on it.`,
    );
  }
}
