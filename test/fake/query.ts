import type { Group } from "./groups.js";
import type { Refusal } from "./replies.js";

const TERM = "id eq '((?:[^']|'')*)'";

/** The documented error for a query, if it has earned one. */
export function findRefusal(query: URLSearchParams, upperBound = Infinity): Refusal | undefined {
  const breaks = (name: string, rule: RegExp): boolean =>
    query.getAll(name).some((value) => !rule.test(value));
  if (breaks("limit", /^\d+$/)) return { errorCode: "generic.limitParamNonNegativeInt" };
  if (breaks("offset", /^\d+$/)) return { errorCode: "generic.offsetParamNonNegativeInt" };
  if (breaks("archived", /^(true|false)$/)) return { errorCode: "generic.invalidParams" };
  if (breaks("filter", new RegExp(`^${TERM}( or ${TERM})*$`)))
    return { errorCode: "userGroups.invalidFilter" };
  if (Number(query.get("limit")) > upperBound)
    return { errorCode: "generic.limitParamBounds", details: { upperBound } };
  return undefined;
}

/** The groups that a query matches. Searching names and descriptions is the fake's own choice. */
export function select(groups: Group[], query: URLSearchParams): Group[] {
  const archived = query.get("archived") === "true";
  const search = query.get("search")?.toLowerCase();
  const terms = query.get("filter")?.matchAll(new RegExp(TERM, "g"));
  const ids = terms && new Set(Array.from(terms, ([, id = ""]) => id.replaceAll("''", "'")));
  return groups.filter(
    (group) =>
      Boolean(group.archived) === archived &&
      (!ids || ids.has(group.id)) &&
      (!search || `${group.name}\n${group.description ?? ""}`.toLowerCase().includes(search)),
  );
}
