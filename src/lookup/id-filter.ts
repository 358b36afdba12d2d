/**
 * Writes a `filter` that selects these IDs, and escapes any quotes in them. For many IDs, use
 * `getByIds`, which keeps each URL short enough.
 *
 * @throws A `RangeError` for an empty list, since an empty filter would select every group.
 * @example
 * ```ts
 * import { idFilter } from "tulip-user-groups";
 *
 * idFilter(["a", "b"]); // "id eq 'a' or id eq 'b'"
 * ```
 */
export function idFilter(ids: Iterable<string>): string {
  const terms = readIds(ids).map((id) => `id eq '${id.replaceAll("'", "''")}'`);
  if (terms.length > 0) return terms.join(" or ");
  throw new RangeError("ids must not be empty, since an empty filter would select every group.");
}

export function readIds(ids: Iterable<string>): string[] {
  // A string is iterable too, but by its letters.
  const list = typeof ids === "string" ? undefined : [...ids];
  if (list?.every((id) => typeof id === "string")) return list;
  throw new TypeError('ids must be a list of strings, such as ["a", "b"].');
}
