import type { UserGroupPage, UserGroupQuery } from "../endpoint.js";

/** No link may change these, even where the caller has left them out. */
const OURS: (keyof UserGroupQuery)[] = ["limit", "filter", "search", "archived"];

/** What `nextPage` says. Only its query counts: its host may be a proxy's, or a stranger's. */
export interface Link {
  offset: number | undefined;
  /** The parameters that are neither ours nor the caller's, exactly as written; `""` if none. */
  extras: string;
  /** The same, with the link's `offset` left among them. */
  cursor: string;
}

export function readLink(page: UserGroupPage, query: UserGroupQuery): Link {
  const written = /^[^?#]*\?([^#]*)/.exec(page.nextPage ?? "")?.[1] ?? "";
  const given = Object.entries<unknown>(query).filter(([, value]) => value !== undefined);
  const taken = [...OURS, ...given.map(([name]) => name)];

  const cursor = without(taken, written);
  const offset = new URLSearchParams(cursor).get("offset") ?? "";
  return {
    offset: /^\d+$/.test(offset) ? Number(offset) : undefined,
    extras: without(["offset"], cursor),
    cursor,
  };
}

/** URLSearchParams could drop them too, but would write the rest in its own way. */
function without(names: string[], written: string): string {
  const kept = written.split("&").filter((parameter) => {
    const [name] = new URLSearchParams(parameter).keys();
    return name !== undefined && !names.includes(name);
  });
  return kept.join("&");
}
