import type { UserGroupPage } from "../endpoint.js";

/** These are ours to set on every page, whatever a link says. */
const OURS = ["limit", "filter", "search", "archived"];

/** Where a request goes. */
export interface Position {
  offset: number;
  /** Sent instead of `offset`: a link's parameters, if only the server understands some of them. */
  cursor?: object | false;
}

/** A position, and what the page before it showed. */
export interface Place extends Position {
  /** How many records this page should share with the one before. */
  overlap: number;
  /** Whether the page before had a link, so that the lack of one means something. */
  linked?: boolean;
}

/** Omitted records take up offsets too. */
export function sizeOf(page: UserGroupPage): number {
  return page.items.length + (page.errors?.length ?? 0);
}

/** Where to ask next, or `undefined` at the end. `countMet` says that `count` is accounted for. */
export function nextPlace(
  place: Place,
  page: UserGroupPage,
  limit: number,
  countMet: boolean,
): Place | undefined {
  const size = sizeOf(page);
  const counted = typeof page.count === "number";
  // A missing link can mislead, and so can `count`. The end takes two signs, or an empty page.
  const ended = place.linked ? countMet || !counted || place.cursor : countMet && size < limit;
  if (!page.nextPage && (ended || size <= place.overlap)) return undefined;
  if (size === 0 && place.offset >= (page.count ?? Infinity)) return undefined;

  // Only the link's query counts: its host may be a proxy's, or a stranger's.
  const link = new URLSearchParams(page.nextPage?.match(/\?[^#]*/)?.[0]);
  for (const name of OURS) link.delete(name);
  const opaque = link.size > Number(link.has("offset"));

  // Take the nearer of our step and the link's: a repeat can be dropped, but a gap is a loss.
  const linkStep = Number(link.get("offset")) - place.offset;
  const step = linkStep > 0 ? Math.min(linkStep, size || linkStep) : size;
  if (step === 0 && !opaque) return undefined;
  // With no count to watch, asking for one record twice is what shows that the list has shifted.
  // A link that moves the offset on needs that check, whatever else it holds.
  const overlap = !counted && step > 1 && (linkStep > 0 || !opaque) ? 1 : 0;
  const offset = place.offset + step - overlap;
  if (linkStep > 0) link.set("offset", `${offset}`);
  return { offset, cursor: opaque && Object.fromEntries(link), overlap, linked: !!page.nextPage };
}

/** Our guess at the next few offsets, up to `count`, if the server pages by offset. */
export function offsetsAhead(
  from: Place,
  next: Place | undefined,
  most: number,
  count = Infinity,
): number[] {
  if (!next || next.cursor) return [];
  const step = next.offset - from.offset;
  const length = Math.min(most, Math.ceil((count - next.offset) / step));
  return Array.from({ length }, (_, index) => next.offset + index * step);
}
