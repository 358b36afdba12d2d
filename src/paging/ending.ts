// When a pass stops: at the end of the list, or at a bound.
import { risingOffset } from "./next-request.js";
import {
  type Gain,
  groupsEqualCount,
  hasCountMoved,
  isShortOfCount,
  type Pass,
  recordsIn,
  tallyEqualsCount,
} from "./pass.js";
import { sizeOf } from "./records.js";
import type { Visit } from "./request.js";

const MAX_IDLE_PAGES = 10;
const MAX_SPARE_PAGES = 2000;
const MAX_BELIEVED_COUNT = 1_000_000;

/** The pages that count towards each bound. */
export interface Overrun {
  /** The latest pages in a row that brought no new record. */
  idle: number;
  /** The pages that brought no new record, or came when the first `count` was already passed. */
  spare: number;
}

export type Bound = keyof Overrun;

/** A missing link can mislead, and so can `count`. So the end takes a second sign. */
export function isLastPage(
  pass: Pass,
  { request, page }: Visit,
  gain: Gain,
  pageSize: number,
): boolean {
  if (page.nextPage) return false;
  if (request.by === "cursor") return true;
  if (gain.records === 0 && pass.roomy) return true;
  if (pass.linked) return pass.count === undefined || tallyEqualsCount(pass);
  // A `count` that is capped at the page size is met by chance, so a page that may be full is no end.
  const size = sizeOf(page);
  const mayBeFull = size >= pageSize || (pass.pages > 1 && size === pass.count);
  return groupsEqualCount(pass) && !mayBeFull;
}

export function addOverrun({ idle, spare }: Overrun, pass: Pass, gain: Gain): Overrun {
  if (gain.records === 0) return { idle: idle + 1, spare: spare + 1 };
  const believed = Math.min(pass.firstCount ?? 0, MAX_BELIEVED_COUNT);
  const beyondCount = recordsIn(pass) - gain.records > believed;
  return { idle: 0, spare: beyondCount ? spare + 1 : spare };
}

/** Together, the two bounds end every pass, whatever the server keeps sending. */
export function boundPassed({ idle, spare }: Overrun, pass: Pass, visit: Visit): Bound | undefined {
  if (spare > MAX_SPARE_PAGES) return "spare";
  return idle > MAX_IDLE_PAGES && !isSearching(pass, visit) ? "idle" : undefined;
}

/** A server that filters after it pages may have far to go before the groups that it counted. */
function isSearching(pass: Pass, visit: Visit): boolean {
  const linksOn = sizeOf(visit.page) === 0 && risingOffset(visit) !== undefined;
  return linksOn && isShortOfCount(pass) && !hasCountMoved(pass);
}
