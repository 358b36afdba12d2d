import { checkNames, checkSignal, checkType } from "../arguments.js";
import type { OmittedRecord, UserGroup } from "../endpoint.js";
import { isTulipError } from "../errors.js";
import type { GetPage } from "../get-page.js";
import { omissionError } from "../paging/incomplete.js";
import { DEFAULT_PAGE_SIZE, type PageSize } from "../paging/reader.js";
import { type PaginateOptions, walkList } from "../paging/walk.js";
import { checkWellFormed, readQuery } from "../query.js";
import { toFilters } from "./id-batches.js";
import { readIds } from "./id-filter.js";

/** The options of {@link UserGroupsClient.getByIds}. */
export interface LookupOptions extends Pick<PaginateOptions, "signal" | "onOmitted"> {
  /**
   * Whether to look among the archived groups instead of the live ones.
   * @defaultValue `false`
   */
  archived?: boolean | undefined;
}

const OPTION_NAMES: (keyof LookupOptions)[] = ["archived", "signal", "onOmitted"];

export async function getByIds(
  getPage: GetPage,
  baseUrl: string,
  ids: Iterable<string>,
  options: LookupOptions,
): Promise<Map<string, UserGroup>> {
  checkNames("options", options, OPTION_NAMES);
  const unreported: OmittedRecord[] = [];
  const {
    archived,
    signal,
    onOmitted = (entry: OmittedRecord) => unreported.push(entry),
  } = options;
  checkType("function", { onOmitted });
  checkSignal(signal);
  const given = new Set(readIds(ids));
  const wanted = new Set([...given].flatMap(spellingsOf));
  for (const id of wanted) checkWellFormed("ids", id);
  const query = readQuery({ archived });
  const found = new Map<string, UserGroup>();
  const unreadable = new Set<string | undefined>();
  // The batches share it, so that a server refuses our page size only once.
  const pageSize: PageSize = { wanted: DEFAULT_PAGE_SIZE };

  try {
    for (const filter of toFilters(wanted, baseUrl)) {
      const reader = { getPage, query: { filter, ...query }, pageSize };
      for await (const { items, errors = [] } of walkList(reader, 0, { signal, onOmitted })) {
        for (const group of items) if (wanted.has(group.id)) found.set(group.id, group);
        for (const entry of errors) unreadable.add(entry.details?.id);
      }
    }
  } catch (caught) {
    signal?.throwIfAborted();
    // A batch's error knows no other batch's omissions.
    if (unreported.length > 0 && isTulipError(caught) && caught.kind === "incomplete") {
      caught.omitted = stillOmitted(unreported, found);
    }
    throw caught;
  }

  const omitted = stillOmitted(unreported, found);
  if (omitted.length > 0) throw omissionError(omitted);
  return byGivenId(given, found, unreadable);
}

/** An ID from a file or a form often has white space around it. */
function spellingsOf(id: string): string[] {
  return id.trim() === "" ? [id] : [id, id.trim()];
}

/** An exact match wins over a trimmed one, even if the server could not read that record. */
function byGivenId(
  given: Set<string>,
  found: Map<string, UserGroup>,
  unreadable: Set<string | undefined>,
): Map<string, UserGroup> {
  const result = new Map([...found].filter(([id]) => given.has(id)));
  for (const id of given) {
    const group = found.get(id.trim());
    if (group && !result.has(id) && !unreadable.has(id)) result.set(id, group);
  }
  return result;
}

/** A later pass may have delivered a record, and a server that ignores `filter` repeats it. */
function stillOmitted(entries: OmittedRecord[], found: Map<string, UserGroup>): OmittedRecord[] {
  const byId = new Map(entries.map((entry, index) => [entry.details?.id ?? `#${index}`, entry]));
  for (const id of found.keys()) byId.delete(id);
  return [...byId.values()];
}
