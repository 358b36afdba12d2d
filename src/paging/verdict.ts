// Whether a pass was whole.
import type { Bound } from "./ending.js";
import {
  hasCountMoved,
  hasSeen,
  isShortOfCount,
  type Pass,
  recordsIn,
  tallyEqualsCount,
} from "./pass.js";
import { sizeOf, startsWith } from "./records.js";
import type { Visit } from "./request.js";

export interface EndedPass extends Pass {
  last: Visit;
  /** Whether the last page was empty, or held nothing but repeats. */
  barren: boolean;
  /** The bound that cut the pass off, if it did not reach an end. */
  bound: Bound | undefined;
}

/** Why a pass cannot be trusted. */
export interface Doubt {
  reason: string;
  /** Whether a change to the list explains it, so that another pass or walk may do better. */
  retryable: boolean;
}

/** `opening` holds the IDs on the very first page of the walk. */
type Check = (pass: EndedPass, opening: string[]) => Doubt | undefined;

const CHECKS: Check[] = [neverEnded, countFell, offsetIgnored, tallyShort, listShifted, startSlid];

/** Gives the first check that fails, or `undefined` for a whole pass. */
export function judge(pass: EndedPass, opening: string[]): Doubt | undefined {
  if (cameInOnePage(pass)) return undefined;
  return CHECKS.map((check) => check(pass, opening)).find((doubt) => doubt !== undefined);
}

/** A server that does not page answers every offset with its whole list, and has no more to give. */
function cameInOnePage(pass: EndedPass): boolean {
  const { page } = pass.last;
  const size = sizeOf(page);
  const holdsAll = size === recordsIn(pass) && size >= (pass.count ?? 0);
  return resentOpening(pass) && holdsAll && !pass.openedFull && !page.nextPage;
}

/** More may lie beyond a bound. But some servers link on for ever, past a `count` that is met. */
function neverEnded(pass: EndedPass): Doubt | undefined {
  if (pass.bound === undefined) return undefined;
  if (pass.bound === "idle" && pass.count !== undefined && !isShortOfCount(pass)) return undefined;
  const reason = `the server had not ended it after ${pass.pages} pages`;
  return { reason, retryable: hasCountMoved(pass) || pass.seamMissed };
}

/** A removed group stays in the tally, where it could stand in for a lost one. */
function countFell({ number, count, fallenCount, countsWithOmitted }: Pass): Doubt | undefined {
  if (count === undefined || fallenCount === undefined) return undefined;
  // Some servers take each page's own omitted records off `count`. A removal can look the same,
  // so only a repeated pass gets that excuse.
  if (number > 1 && countsWithOmitted.size === 1) return undefined;
  return blameChange(`count fell from ${count} to ${fallenCount}`);
}

/** Such a server has ignored the start too, so its groups must make up `count` by themselves. */
function offsetIgnored(pass: EndedPass): Doubt | undefined {
  if (!resentOpening(pass) || pass.groups.size === pass.count) return undefined;
  const reason = "the server sent its first page again, as if it ignored offset";
  // A page's worth of additions looks the same, but hardly twice.
  return { reason, retryable: pass.number === 1 };
}

/** A group that moves behind us, as another moves ahead, leaves every seam in place. */
function tallyShort(pass: Pass): Doubt | undefined {
  return isShortOfCount(pass) ? blameChange("it fell short of its count") : undefined;
}

/** An exact tally excuses a shift, since some servers give no seam, such as a test's canned pages. */
function listShifted(pass: Pass): Doubt | undefined {
  const shifted = pass.seamMissed || pass.repeated;
  if (!shifted || tallyEqualsCount(pass)) return undefined;
  return blameChange("it shifted between two pages");
}

/** Removals can pull groups back past a later start, out of a repeated pass's reach. */
function startSlid(pass: Pass, opening: string[]): Doubt | undefined {
  if (pass.start === 0 || pass.number === 1) return undefined;
  if (opening.some((id) => hasSeen(pass, id))) return undefined;
  return blameChange(`groups slid back past offset ${pass.start}`);
}

function resentOpening({ barren, last, opening }: EndedPass): boolean {
  return barren && startsWith(last.page, new Set(opening.slice(0, 1)));
}

function blameChange(reason: string): Doubt {
  return { reason, retryable: true };
}
