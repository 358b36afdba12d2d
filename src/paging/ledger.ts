import type { OmittedRecord, UserGroupPage } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";

/** Gives a page without what the walk already knows. */
type Admit = (page: UserGroupPage, offset: number) => UserGroupPage & { errors: OmittedRecord[] };

/**
 * Remembers what a walk has handed over, in all its passes, so that nothing is handed over twice.
 * It keeps in `omitted` the left-out records that no page has made up for.
 */
export function createLedger(omitted: Map<string, OmittedRecord>): Admit {
  const delivered = new Set<string>();
  return (page, offset) => {
    const items = page.items.filter(({ id }) => !delivered.has(id) && delivered.add(id));
    for (const { id } of items) omitted.delete(id);
    const errors: OmittedRecord[] = [];
    for (const [id, entry] of omittedById(page, offset)) {
      if (delivered.has(id) || omitted.has(id)) continue;
      omitted.set(id, entry);
      errors.push(entry);
    }
    return { ...page, items, errors };
  };
}

/** A page's omitted records by ID. One that has none is known by its place beside the groups. */
export function omittedById(page: UserGroupPage, offset: number): [string, OmittedRecord][] {
  const place = page.items[0]?.id ?? offset;
  return page.errors?.map((entry, i) => [entry.details?.id ?? `${place}#${i}`, entry]) ?? [];
}

export function incomplete(omitted: OmittedRecord[], reason?: string): TulipError {
  reason ??= `the server omitted ${omitted.length} record(s). See omitted, or pass onOmitted.`;
  return tulipError("incomplete", `The listing is incomplete: ${reason}`, { omitted });
}
