// One trip through the list, and what it has seen.
import type { OmittedRecord, UserGroup, UserGroupPage } from "../endpoint.js";
import type { Page } from "./reader.js";

/** A larger `count` must not put off the bound on extra pages. */
const MAX_BELIEVED_COUNT = 1_000_000;

export interface Pass {
  /** The offset of the first page. */
  start: number;
  first: Page;
  latest: Page;
  pages: number;
  /** Whether any page has had a `nextPage`, so that the lack of one means something. */
  hasLinks: boolean;

  /** The IDs of the groups, and of the records that came only as omitted. */
  groups: Set<string>;
  omitted: Set<string>;
  firstPageIds: string[];
  /** Whether a record came twice, other than as the overlap. */
  hasDuplicate: boolean;

  /** The IDs that may be the latest page's last record, which is the next page's overlap. */
  overlapIds: string[];
  overlapMissed: boolean;
  /** Whether the first page was empty, or one that a link to before the end of the list led to. */
  hasEarlyEmptyPage: boolean;

  highestCount?: number;
  countChanged: boolean;
  countFell: boolean;

  /** How many of the latest pages, in a row, held no new record. */
  pagesWithNothingNew: number;
  /** How many pages in all held no new record, or came after the first `count` was passed. */
  extraPages: number;
}

export interface NewRecords {
  groups: UserGroup[];
  omitted: Map<string, OmittedRecord>;
}

/** The first page is then added like any other. */
export function startPass(first: Page): Pass {
  return {
    start: first.position.offset,
    first,
    latest: first,
    pages: 0,
    hasLinks: false,
    groups: new Set(),
    omitted: new Set(),
    firstPageIds: [],
    hasDuplicate: false,
    overlapIds: [],
    overlapMissed: false,
    hasEarlyEmptyPage: first.size === 0,
    countChanged: false,
    countFell: false,
    pagesWithNothingNew: 0,
    extraPages: 0,
  };
}

/** Gives the page's records that are new to this pass. */
export function addPage(pass: Pass, page: Page): NewRecords {
  const before = recordsIn(pass);
  const records = addRecords(pass, page);
  const added = recordsIn(pass) - before;
  const isRepeat = added === 0 && page.size === pass.latest.size;
  addCount(pass, page);
  // A server that does not page, and many a mock, answers past the end with its last page again.
  // A change can bring a page back too, so this is believed only while `count` is steady.
  const isEndAgain = isRepeat && !pass.countChanged && seemsComplete(pass);
  if (!isEndAgain) addOverlap(pass, page, page.size - added);
  if (page.size === 0 && linksToBeforeEnd(pass)) pass.hasEarlyEmptyPage = true;

  pass.latest = page;
  pass.pages += 1;
  if (pass.pages === 1) pass.firstPageIds = [...pass.groups, ...pass.omitted];
  if (page.data.nextPage) pass.hasLinks = true;
  pass.pagesWithNothingNew = added === 0 ? pass.pagesWithNothingNew + 1 : 0;
  const expected = Math.min(pass.first.data.count ?? 0, MAX_BELIEVED_COUNT);
  if (added === 0 || before > expected) pass.extraPages += 1;
  return records;
}

/** The offset after the records seen so far, if the list has not changed. */
export function offsetReached(pass: Pass): number {
  return pass.start + recordsIn(pass);
}

export function isShortOfCount(pass: Pass): boolean {
  return offsetReached(pass) < (pass.highestCount ?? 0);
}

export function recordsIn(pass: Pass): number {
  return pass.groups.size + pass.omitted.size;
}

export function hasSeen(pass: Pass, id: string): boolean {
  return pass.groups.has(id) || pass.omitted.has(id);
}

/** Whether the groups make up `count`, or a first page with no link claimed to be the whole list. */
function seemsComplete({ groups, highestCount, pages, first }: Pass): boolean {
  if (groups.size === highestCount) return true;
  if (pages !== 1 || first.data.nextPage) return false;
  return first.size !== first.limit && first.size >= (highestCount ?? 0);
}

/** Omitted records take up offsets, but `count` may leave them out. */
function linksToBeforeEnd({ latest: { link }, highestCount = 0, omitted }: Pass): boolean {
  return link.by === "offset" && link.offset < highestCount + omitted.size;
}

function addRecords(pass: Pass, { data, position }: Page): NewRecords {
  const records: NewRecords = { groups: [], omitted: new Map() };
  for (const group of data.items) {
    if (pass.groups.has(group.id)) continue;
    pass.groups.add(group.id);
    pass.omitted.delete(group.id);
    records.groups.push(group);
  }
  for (const [index, entry] of (data.errors ?? []).entries()) {
    // A record with no ID is known by its place.
    const id = entry.details?.id ?? `${data.items[0]?.id ?? position.offset}#${index}`;
    if (hasSeen(pass, id)) continue;
    pass.omitted.add(id);
    records.omitted.set(id, entry);
  }
  return records;
}

function addOverlap(pass: Pass, { position, data, size }: Page, seenBefore: number): void {
  const requested = position.by === "overlap";
  // A page may overlap unasked, as after a cursor. After a missed overlap, that shows a change.
  const allowed = requested || (!pass.overlapMissed && size > 1);
  const cameBack = allowed && idsAt(0, data).some((id) => pass.overlapIds.includes(id));
  // At `limit: 1`, offset 0 is requested twice, and a test's canned pages answer with the next group.
  const needed = requested && (position.offset > 0 || size > 1);

  if (needed && !cameBack) pass.overlapMissed = true;
  if (seenBefore > (cameBack ? 1 : 0)) pass.hasDuplicate = true;
  pass.overlapIds = idsAt(-1, data);
}

/** `errors` does not say where on the page its records stood, so any of them may be first or last. */
function idsAt(index: 0 | -1, { items, errors }: UserGroupPage): string[] {
  const omittedIds = (errors ?? []).map((entry) => entry.details?.id);
  return [items.at(index)?.id, ...omittedIds].filter((id) => id !== undefined);
}

function addCount(pass: Pass, { data, position }: Page): void {
  const { count, errors } = data;
  if (typeof count !== "number") return;
  const { highestCount = count } = pass;
  if (count !== highestCount) pass.countChanged = true;
  // A server may take each page's own omitted records off `count`.
  if (count + (errors?.length ?? 0) < (position.knownCount ?? count)) pass.countFell = true;
  pass.highestCount = Math.max(count, highestCount);
}
