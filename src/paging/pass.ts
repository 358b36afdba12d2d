import type { UserGroup, UserGroupPage } from "../endpoint.js";
import { admit, type Ledger } from "./ledger.js";
import { nextPlace, type Place, sizeOf } from "./route.js";

/** Two bounds that make every pass end, whatever the server keeps sending. */
const MAX_EMPTY_PAGES = 5;
const MAX_PAGES_BEYOND_COUNT = 2000;

export const STUCK = "paging is stuck. Try another limit.";
const UNSTEADY = "it kept changing, or is short of its count. Try again later.";

/** Weighs one more page, and tells where the pass then stands. */
type Weigh = (page: UserGroupPage, place: Place, limit: number) => Progress;

export interface Progress {
  /** The page, without what the walk already knew. */
  news: UserGroupPage;
  /** Where to ask next; `undefined` once the pass has ended. */
  next?: Place;
  /** Why the pass could not be trusted, were it to end here; `undefined` if it could. */
  doubt?: string;
  /** Where a new walk would miss nothing. Once the list has moved, only its very start is safe. */
  safeOffset: number;
}

/** Starts one trip through the list. A repeated pass is given the groups that the walk opened with. */
export function startPass(ledger: Ledger, start: number, opening?: UserGroup[]): Weigh {
  const seen = new Set<string>();
  const counts = new Set<number>();
  const countsWithOmitted = new Set<number>();
  let readable = 0;
  let shifted = false;
  let emptyPages = 0;
  let pagesBeyondCount = 0;
  ledger.passes.push(seen);

  return (page, place, limit) => {
    const size = sizeOf(page);
    const before = seen.size;
    const [news, unseenGroups] = admit(ledger, seen, page, place.offset);
    readable += unseenGroups;
    if (typeof page.count === "number") {
      counts.add(page.count);
      countsWithOmitted.add(page.count + size - page.items.length);
    }
    const fresh = seen.size - before;
    const [count = 0] = counts;

    // A record that comes again, or an overlap that does not, means that the list has shifted.
    shifted ||= size - fresh !== place.overlap;
    // Taking each page's own omissions off `count` moves it too. A removal can look the same, so
    // only a repeated pass gets that excuse.
    const steady = counts.size < 2 || (opening && countsWithOmitted.size === 1);
    // Removals can pull groups back past a later start, out of a repeated pass's reach.
    const anchored = !start || !opening || opening.some(({ id }) => seen.has(id));
    const stuck =
      (fresh === 0 && (size > place.overlap || ++emptyPages > MAX_EMPTY_PAGES)) ||
      (before > count && ++pagesBeyondCount > MAX_PAGES_BEYOND_COUNT);

    // A server that is stuck may have ignored `start`, and is believed only if it sent everything.
    const sentAll = size === seen.size && size >= count && size !== limit && !page.nextPage;
    // `count` may or may not include omitted records, so they fill it only if nothing else is amiss.
    const filled = shifted ? count > 0 && start + readable >= count : start + seen.size >= count;
    const whole =
      steady && anchored && (stuck ? sentAll || (count > 0 && readable === count) : filled);
    return {
      news,
      next: stuck ? undefined : nextPlace(place, page, limit, start + readable === page.count),
      doubt: whole ? undefined : stuck && steady ? STUCK : UNSTEADY,
      safeOffset: opening || shifted || !steady ? 0 : start + seen.size,
    };
  };
}
