import type { OmittedRecord, UserGroupPage } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";

/** What a walk has met, so that nothing is handed over twice. */
export interface Ledger {
  /** The IDs that each pass has met, of groups and omitted records alike. */
  passes: Set<string>[];
  /** The omitted records that no pass has made up for. */
  omitted: Map<string, OmittedRecord>;
}

/** Enters a page in `seen`. Gives it without what the walk knew, and the groups new to this pass. */
export function admit(
  { passes, omitted }: Ledger,
  seen: Set<string>,
  page: UserGroupPage,
  offset: number,
): [news: UserGroupPage, unseenGroups: number] {
  const isUnseen = (id: string): boolean => seen.size < seen.add(id).size;
  const isNew = (id: string): boolean => passes.every((pass) => pass === seen || !pass.has(id));
  const groups = page.items.filter(({ id }) => isUnseen(id));
  const items = groups.filter(({ id }) => isNew(id) || omitted.delete(id));
  const errors = page.errors?.filter((entry, index) => {
    // An omitted record that has no ID is known by its place beside the groups.
    const id = entry.details?.id ?? `${page.items[0]?.id ?? offset}#${index}`;
    return isUnseen(id) && isNew(id) && omitted.set(id, entry);
  });
  return [{ ...page, items, errors }, groups.length];
}

export function incomplete(omitted: OmittedRecord[], reason?: string): TulipError {
  reason ??= `the server omitted ${omitted.length} record(s). See omitted, or pass onOmitted.`;
  return tulipError("incomplete", `The listing is incomplete: ${reason}`, { omitted });
}
