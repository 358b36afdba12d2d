// What `nextPage` says. Only its query is used, since its host may be a proxy's or a stranger's.
import type { UserGroupQuery } from "../endpoint.js";

/** No link may change these, even where the caller has left them out. */
const OURS: (keyof UserGroupQuery)[] = ["limit", "filter", "search", "archived"];

/** `parameters` are the server's own, exactly as it wrote them; `""` if there are none. */
export type Link =
  | { by: "offset"; offset: number; parameters: string }
  | { by: "cursor"; parameters: string }
  /** There is no link, or it neither advances the offset nor holds a cursor. */
  | { by: "nothing" };

/** Reads the link of the page that was requested at `from`. */
export function readLink(nextPage: string, from: number, query: UserGroupQuery): Link {
  const written = /^[^?#]*\?([^#]*)/.exec(nextPage)?.[1] ?? "";
  const withOffset = without([...OURS, ...Object.keys(query)], written);
  const parameters = without(["offset"], withOffset);

  const offset = new URLSearchParams(withOffset).get("offset") ?? "";
  if (/^\d+$/.test(offset) && Number(offset) > from) {
    return { by: "offset", offset: Number(offset), parameters };
  }
  return parameters ? { by: "cursor", parameters: withOffset } : { by: "nothing" };
}

/** URLSearchParams could drop them too, but would write the rest in its own way. */
function without(names: string[], written: string): string {
  const kept = written.split("&").filter((parameter) => {
    const [name] = new URLSearchParams(parameter).keys();
    return name !== undefined && !names.includes(name);
  });
  return kept.join("&");
}
