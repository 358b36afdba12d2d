// Which pages are worth asking for early.
import type { Pass } from "./pass.js";
import { sizeOf } from "./records.js";
import type { OffsetRequest, PageRequest, Visit } from "./request.js";

/** With no `count` to stop at, this many requests can be in vain. */
const MAX_PAGES_AHEAD = 32;

/** The requests that we expect to make from `next` on, if an offset is all that the server needs. */
export function guessRequests(
  pass: Pass,
  last: Visit,
  next: PageRequest,
  concurrency: number,
): OffsetRequest[] {
  if (concurrency === 1 || next.by === "cursor" || next.extras) return [];
  const stride = strideOf(pass, last, next);
  const length = stride === undefined ? 1 : Math.min(concurrency, MAX_PAGES_AHEAD);
  const offsets = Array.from({ length }, (_, index) => next.offset + index * (stride ?? 0));
  // A page from the very last record on would hold only its seam.
  const useful = offsets.filter((offset) => pass.count === undefined || offset + 1 < pass.count);
  return useful.map((offset) => ({ ...next, offset }));
}

/** How far apart the coming offsets are. A first page tells that only if it is full. */
function strideOf(pass: Pass, { request, page }: Visit, next: OffsetRequest): number | undefined {
  if (pass.pages > 1) return next.offset - request.offset;
  if (sizeOf(page) !== request.limit) return undefined;
  return next.seam ? next.limit - 1 : next.limit;
}
