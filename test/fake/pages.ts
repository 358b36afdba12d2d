import type { components } from "../../generated/openapi.js";
import type { Group } from "./groups.js";
import { omission } from "./replies.js";

type SpecPage = components["schemas"]["UserGroupPage"];
/** The fake also plays servers that leave out what the spec requires. */
type Page = { [Field in keyof SpecPage]?: SpecPage[Field] | null };

/** The ways in which a server might page, one for each thing that is not known of Tulip. */
export interface Paging {
  /** How `nextPage` is written. `bare` drops the caller's other parameters. Default `absolute`. */
  links?: "absolute" | "relative" | "otherHost" | "bare" | "cursor" | "self" | "always" | "none";
  /** Parameters of the server's own that every link holds, such as a default that it spells out. */
  linkExtras?: Record<string, string>;
  /** The last page's `nextPage`. By default the field is left out. */
  lastLink?: null | "";
  /** What `count` counts. Default `all`, which includes omitted records. */
  count?: "all" | "readable" | "allButThisPagesOmitted" | "none";
  /** The page size when no `limit` is given. Default 100. */
  defaultLimit?: number;
  ignoresLimit?: boolean;
  ignoresOffset?: boolean;
  /** A larger `limit` is silently cut down to this. */
  cutsLimitTo?: number;
  /** The IDs of the records that go into `errors` instead of `items`. */
  omits?: string[];
  /** Whether `errors` entries lack `details.id`. */
  omitsAnonymously?: boolean;
}

export function cutPage(matches: Group[], url: URL, paging: Paging): Page {
  const query = url.searchParams;
  const { defaultLimit = 100 } = paging;
  const asked = paging.ignoresLimit ? Infinity : Number(query.get("limit") ?? defaultLimit);
  const limit = Math.min(asked, paging.cutsLimitTo ?? Infinity);
  const cursor = query.get("cursor");
  const skip = paging.ignoresOffset ? 0 : Number(query.get("offset"));
  const offset = cursor === null ? skip : Number(atob(cursor));
  const records = matches.slice(offset, offset + limit);
  const end = offset + records.length;

  const isOmitted = ({ id }: Group): boolean => paging.omits?.includes(id) ?? false;
  const errors = records
    .filter(isOmitted)
    .map(({ id }) => omission(paging.omitsAnonymously ? undefined : id));
  const count = {
    all: () => matches.length,
    readable: () => matches.length - matches.filter(isOmitted).length,
    allButThisPagesOmitted: () => matches.length - errors.length,
    none: () => undefined,
  }[paging.count ?? "all"]();

  const hasNext = end < matches.length || paging.links === "always";
  return {
    items: records.filter((record) => !isOmitted(record)),
    count,
    nextPage: hasNext ? link(url, end, paging) : paging.lastLink,
    prevPage: offset > 0 ? link(url, Math.max(0, offset - limit), paging) : undefined,
    errors,
  };
}

function link(current: URL, offset: number, paging: Paging): string | undefined {
  const { links = "absolute", linkExtras = {} } = paging;
  if (links === "none") return undefined;
  if (links === "self") return current.href;
  const url = new URL(current);
  if (links === "bare" || links === "cursor") url.search = "";
  if (links === "cursor") url.searchParams.set("cursor", btoa(String(offset)));
  else url.searchParams.set("offset", String(offset));
  for (const [name, value] of Object.entries(linkExtras)) url.searchParams.set(name, value);
  // Loopback, where nothing listens: a client that followed it would fail, and reach nobody.
  if (links === "otherHost") url.host = "127.0.0.2:1";
  return links === "relative" ? url.pathname + url.search : url.href;
}
