// A record is a group in `items`, or an omitted one in `errors`. Each takes up an offset.
import type { OmittedRecord, UserGroupPage } from "../endpoint.js";

export function sizeOf(page: UserGroupPage): number {
  return page.items.length + (page.errors?.length ?? 0);
}

/** The page's omitted records, by ID. One that has no ID is known by its place. */
export function omittedOf(page: UserGroupPage, offset: number): Map<string, OmittedRecord> {
  const place = page.items[0]?.id ?? offset;
  const entries = page.errors ?? [];
  return new Map(entries.map((entry, index) => [entry.details?.id ?? `${place}#${index}`, entry]));
}

/**
 * The IDs of which one is the page's last record. `errors` does not say where on the page its
 * records stood, so any of them may be that one.
 */
export function seamOf(page: UserGroupPage): Set<string> {
  return new Set(withOmitted(page.items.at(-1)?.id, page));
}

export function startsWith(page: UserGroupPage, seam: Set<string>): boolean {
  return withOmitted(page.items[0]?.id, page).some((id) => seam.has(id));
}

function withOmitted(groupId: string | undefined, page: UserGroupPage): string[] {
  const omittedIds = (page.errors ?? []).map((entry) => entry.details?.id);
  return [groupId, ...omittedIds].filter((id) => id !== undefined);
}
