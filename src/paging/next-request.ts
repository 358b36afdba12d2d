// Where to ask next.
import type { UserGroupPage } from "../endpoint.js";
import { limitWithSeam, type PageSize, plainLimit } from "./page-size.js";
import { seamOf, sizeOf } from "./records.js";
import type { OffsetRequest, PageRequest, Visit } from "./request.js";

/** What a page cannot tell by itself, since it takes the pages before it. */
export interface Hindsight {
  /** Whether the page was empty, or held nothing but repeats. */
  barren: boolean;
  /** Whether a seam has failed to come in this pass. */
  seamMissed: boolean;
}

export function firstRequest(start: number, size: PageSize): PageRequest {
  return { by: "offset", offset: start, limit: plainLimit(size), extras: "" };
}

/** Gives `undefined` where the page leads nowhere. */
export function nextRequest(
  visit: Visit,
  { barren, seamMissed }: Hindsight,
  size: PageSize,
): PageRequest | undefined {
  const { request, page, link } = visit;
  const ours = request.offset + sizeOf(page);
  const theirs = risingOffset(visit);
  if (theirs === undefined && link.extras) {
    return { by: "cursor", offset: ours, limit: plainLimit(size), cursor: link.cursor };
  }

  const limit = limitWithSeam(size);
  const at = (offset: number): OffsetRequest => ({
    by: "offset",
    offset,
    limit,
    extras: link.extras,
  });
  // Some servers filter after they page. Only the link knows how far such a page reached.
  if (barren) return theirs === undefined ? undefined : at(theirs);

  // The nearer wins: a repeat can be dropped, but a gap is a loss.
  const end = Math.min(ours, theirs ?? ours);
  const slack = (theirs ?? end) - end;
  // Once a seam is missed, only the tally can save the pass, and more seams would prove nothing.
  if (seamMissed || !hasRoomForSeam(request, end, limit) || hidesSeam(page))
    return { ...at(end), slack };
  return { ...at(end - 1), seam: seamOf(page) };
}

/** The link's offset, if it advances. Any other link is a cursor, or says nothing. */
export function risingOffset({ request, link }: Visit): number | undefined {
  return link.offset !== undefined && link.offset > request.offset ? link.offset : undefined;
}

/** After a page of one record, going back by one gets no further, unless we now ask for more. */
function hasRoomForSeam(request: PageRequest, end: number, nextLimit: number): boolean {
  return end - request.offset > 1 || (request.limit === 1 && nextLimit > 1);
}

/**
 * An omitted record with no ID would come back unrecognised, and spoil the tally. With no `count`
 * to tally against, a seam is still our best chance.
 */
function hidesSeam({ errors, count }: UserGroupPage): boolean {
  const nameless = errors?.some((entry) => entry.details?.id === undefined) ?? false;
  return nameless && typeof count === "number";
}
