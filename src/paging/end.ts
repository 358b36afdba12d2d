// When a pass ends: at the last page, or at a bound.
import { isShortOfCount, offsetReached, type Pass } from "./pass.js";
import { limitFor, type PageSize } from "./reader.js";

const MAX_PAGES_WITH_NOTHING_NEW = 10;
const MAX_EMPTY_PAGES_BEFORE_COUNT = 250;
const MAX_EXTRA_PAGES = 2000;

export function hasEnded(pass: Pass, pageSize: PageSize): boolean {
  return isLastPage(pass, pageSize) || isOverBound(pass);
}

/** A missing link can mislead, and so can `count`. So the end takes a second sign. */
function isLastPage(pass: Pass, pageSize: PageSize): boolean {
  const { position, data, size } = pass.latest;
  if (data.nextPage) return false;
  if (position.by === "cursor") return true;
  if (pass.pagesWithNothingNew > 0 && position.offset > pass.start) return true;

  const count = pass.highestCount;
  const groupsMeetCount = pass.start + pass.groups.size === count;
  if (pass.hasLinks) return count === undefined || groupsMeetCount || offsetReached(pass) === count;
  // Changes, or a `count` that is capped at the page size, can meet it by chance. So a page that may
  // be full is no end. If the server cuts the size, only the first page shows how large that is.
  const isAsLargeAsFirst = pass.pages > 1 && size >= pass.first.size;
  const mayBeFull = size >= limitFor("start", pageSize) || isAsLargeAsFirst;
  return groupsMeetCount && !mayBeFull;
}

/** These bounds end every pass, whatever the server keeps sending. */
function isOverBound(pass: Pass): boolean {
  const { size, link } = pass.latest;
  // A server that filters after it pages may have far to go before the groups that it counted.
  const moreToCome =
    size === 0 && link.by === "offset" && isShortOfCount(pass) && !pass.countChanged;
  const allowed = moreToCome ? MAX_EMPTY_PAGES_BEFORE_COUNT : MAX_PAGES_WITH_NOTHING_NEW;
  return pass.pagesWithNothingNew > allowed || pass.extraPages > MAX_EXTRA_PAGES;
}

/** More may lie beyond a bound. But some servers link on for ever, past a `count` that is met. */
export function wasCutOff(pass: Pass): boolean {
  const countIsMet = pass.highestCount !== undefined && !isShortOfCount(pass);
  return pass.extraPages > MAX_EXTRA_PAGES || (isOverBound(pass) && !countIsMet);
}
