// What one trip through the list has seen.
import type { OmittedRecord, UserGroup, UserGroupPage } from "../endpoint.js";
import { omittedOf, sizeOf, startsWith } from "./records.js";
import type { Visit } from "./request.js";

export interface Pass {
  /** Counts from 1. */
  number: number;
  start: number;
  pages: number;
  /** The IDs of the groups that came. */
  groups: Set<string>;
  /** The IDs of the records that came only as omitted. */
  omitted: Set<string>;
  /** The IDs on the first page. */
  opening: string[];
  /** Whether the first page held exactly as many records as we asked for. */
  openedFull: boolean;

  /** The highest `count` so far. */
  count?: number;
  firstCount?: number;
  /** A `count` that was lower than one before it. */
  fallenCount?: number;
  /** Each page's `count`, with that page's omitted records added. */
  countsWithOmitted: Set<number>;

  seamMissed: boolean;
  /** Whether a record came twice, other than as a seam or within a request's slack. */
  repeated: boolean;
  /** Whether any page has held more than one record. Until then, no seam may fit in one. */
  roomy: boolean;
  /** Whether any page has had a link, so that the lack of one means something. */
  linked: boolean;
}

/** What a page added to a pass. */
export interface Gain {
  groups: UserGroup[];
  omitted: Map<string, OmittedRecord>;
  /** By how much the number of distinct records grew. */
  records: number;
  /** Whether the page was empty, or held nothing but repeats. A lone seam is neither. */
  barren: boolean;
}

export function startPass(number: number, start: number): Pass {
  return {
    number,
    start,
    pages: 0,
    groups: new Set(),
    omitted: new Set(),
    opening: [],
    openedFull: false,
    countsWithOmitted: new Set(),
    seamMissed: false,
    repeated: false,
    roomy: false,
    linked: false,
  };
}

export function addPage(pass: Pass, { request, page }: Visit): Gain {
  const before = recordsIn(pass);
  const groups = addGroups(pass, page.items);
  const omitted = addOmitted(pass, omittedOf(page, request.offset));
  const records = recordsIn(pass) - before;
  addCount(pass, page);

  const size = sizeOf(page);
  pass.pages += 1;
  if (pass.pages === 1) {
    pass.opening = [...pass.groups, ...pass.omitted];
    pass.openedFull = size === request.limit;
  }
  if (size > 1) pass.roomy = true;
  if (page.nextPage) pass.linked = true;

  const { seam, slack = 0 } = request.by === "offset" ? request : {};
  const seamHeld = seam !== undefined && startsWith(page, seam);
  const repeats = size - records - (seamHeld ? 1 : 0);
  if (seam && !seamHeld && pass.roomy) pass.seamMissed = true;
  if (repeats > slack) pass.repeated = true;
  return { groups, omitted, records, barren: size === 0 || (records === 0 && repeats > 0) };
}

export function recordsIn(pass: Pass): number {
  return pass.groups.size + pass.omitted.size;
}

export function hasSeen(pass: Pass, id: string): boolean {
  return pass.groups.has(id) || pass.omitted.has(id);
}

/**
 * The tally to hold against `count`, which may or may not include omitted records. Once a record
 * has come twice, they could hide the loss of another, and are left out.
 */
export function tallyOf(pass: Pass): number {
  return pass.start + (pass.repeated ? pass.groups.size : recordsIn(pass));
}

/** Whether the groups alone are as many as `count` says. */
export function groupsEqualCount(pass: Pass): boolean {
  return pass.start + pass.groups.size === pass.count;
}

export function tallyEqualsCount(pass: Pass): boolean {
  return tallyOf(pass) === pass.count || groupsEqualCount(pass);
}

export function isShortOfCount(pass: Pass): boolean {
  return pass.count !== undefined && tallyOf(pass) < pass.count;
}

export function hasCountMoved(pass: Pass): boolean {
  return pass.count !== pass.firstCount || pass.fallenCount !== undefined;
}

function addGroups(pass: Pass, groups: UserGroup[]): UserGroup[] {
  const unseen: UserGroup[] = [];
  for (const group of groups) {
    if (pass.groups.has(group.id)) continue;
    pass.groups.add(group.id);
    pass.omitted.delete(group.id);
    unseen.push(group);
  }
  return unseen;
}

function addOmitted(pass: Pass, entries: Map<string, OmittedRecord>): Map<string, OmittedRecord> {
  const unseen = new Map([...entries].filter(([id]) => !hasSeen(pass, id)));
  for (const id of unseen.keys()) pass.omitted.add(id);
  return unseen;
}

function addCount(pass: Pass, { count, errors }: UserGroupPage): void {
  if (typeof count !== "number") return;
  pass.firstCount ??= count;
  pass.count = Math.max(count, pass.count ?? count);
  if (count < pass.count) pass.fallenCount = count;
  pass.countsWithOmitted.add(count + (errors?.length ?? 0));
}
