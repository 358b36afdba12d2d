import { checkType } from "./arguments.js";
import type { GetPage, OmittedRecord, UserGroup } from "./endpoint.js";
import { idFilter, readIds } from "./id-filter.js";
import { incomplete } from "./paging/ledger.js";
import { paginate } from "./paging/paginate.js";
import type { WalkOptions } from "./paging/walk.js";

/** No URL may pass 4,096 characters. The rest is for the path and for paging, a cursor included. */
const MAX_BASE_AND_FILTER_LENGTH = 3500;

/** How to look groups up. */
export interface LookupOptions extends Pick<WalkOptions, "signal" | "onOmitted"> {
  /**
   * Whether to look among the archived groups instead of the live ones.
   * @defaultValue `false`
   */
  archived?: boolean | undefined;
}

export async function getByIds(
  getPage: GetPage,
  baseUrl: string,
  ids: Iterable<string>,
  options: LookupOptions,
): Promise<Map<string, UserGroup>> {
  checkType("object", { options });
  const missing: OmittedRecord[] = [];
  const { archived, signal, onOmitted = (entry: OmittedRecord) => missing.push(entry) } = options;
  const wanted = new Set(readIds(ids));
  const found = new Map<string, UserGroup>();
  for (const filter of toFilters(wanted, MAX_BASE_AND_FILTER_LENGTH - baseUrl.length)) {
    for await (const group of paginate(getPage, { filter, archived }, { signal, onOmitted })) {
      if (wanted.has(group.id)) found.set(group.id, group);
    }
  }
  if (missing.length > 0) throw incomplete(missing);
  return found;
}

function toFilters(ids: Set<string>, room: number): string[] {
  const batches: string[][] = [];
  let used = Infinity;
  for (const id of ids) {
    // encodeURIComponent leaves `'` alone, but the URL parser does not.
    const { length } = encodeURIComponent(idFilter([id])).replaceAll("'", "%27");
    if (length > room) throw new RangeError("ids must each fit in a URL.");
    used += "%20or%20".length + length;
    if (used > room) {
      batches.push([id]);
      used = length;
    } else batches.at(-1)?.push(id);
  }
  return batches.map(idFilter);
}
