// Where the next page starts.
import type { Pass } from "./pass.js";
import { limitFor, type Page, type PageSize, type Position } from "./reader.js";

/** Gives `undefined` where the latest page leads nowhere. */
export function nextPosition(pass: Pass, pageSize: PageSize): Position | undefined {
  const { position, size, link } = pass.latest;
  const knownCount = pass.highestCount;
  const ours = position.offset + size;
  if (link.by === "cursor") return { ...link, offset: ours, knownCount };

  // Some servers filter after they page, and only their link knows how far such a page reached.
  const onlyOverlap = position.by === "overlap" && size === 1;
  if (pass.pagesWithNothingNew > 0 && !onlyOverlap) {
    return link.by === "offset" ? { ...link, knownCount } : undefined;
  }

  // The smaller offset wins: a duplicate can be dropped, but a gap is a loss.
  const theirs = link.by === "offset" ? link : { offset: ours, parameters: "" };
  const end = Math.min(ours, theirs.offset);
  const { parameters } = theirs;
  // One missed overlap has already decided the pass, so more of them would prove nothing.
  if (!pass.overlapMissed && canOverlap(pass.latest, end, pageSize)) {
    return { by: "overlap", offset: end - 1, parameters, knownCount };
  }
  return { by: "offset", offset: end, parameters, knownCount };
}

function canOverlap({ position, limit, data }: Page, end: number, pageSize: PageSize): boolean {
  // An omitted record with no ID could come back unrecognised, and be held twice against `count`.
  const hasNoId = data.errors?.some((entry) => entry.details?.id === undefined);
  if (hasNoId && typeof data.count === "number") return false;
  // After a page of one record, going back by one gets no further unless the next page is larger.
  return end - position.offset > 1 || (limit === 1 && limitFor("overlap", pageSize) > 1);
}
