// Whether a pass is accepted. docs/how-paging-works.md says why the rule is enough.
import { wasCutOff } from "./end.js";
import { hasSeen, isShortOfCount, offsetReached, type Pass } from "./pass.js";

/** Gives the reason not to accept a pass that has ended, or `undefined` if it missed no group. */
export function whyNotAccepted(pass: Pass, earlier: Pass[]): string | undefined {
  if (wasCutOff(pass)) return `the server had not ended the list after ${pass.pages} pages`;
  if (pass.countFell) return "the server's count fell during the listing";
  if (isShortOfCount(pass)) return "the server sent fewer records than its count";
  if (startHasMoved(pass, earlier)) return `groups moved to before offset ${pass.start}`;

  const everyPageOverlapped = !pass.hasDuplicate && !pass.overlapMissed;
  const countIsExact = !pass.hasDuplicate && hasExactlyCount(pass, earlier);
  const twoPassesAgree = hasSameGroups(pass, earlier) && pass.groups.size === pass.highestCount;
  if (everyPageOverlapped || countIsExact || twoPassesAgree) return undefined;

  return pass.hasDuplicate ? "the server sent duplicates" : "the pages did not overlap";
}

/** Whether another pass could do better. A server's quirk repeats, and a change does not. */
export function mayHaveChanged(pass: Pass, earlier: Pass[]): boolean {
  if (pass.countChanged || startHasMoved(pass, earlier)) return true;
  return !wasCutOff(pass) && !hasSameGroups(pass, earlier);
}

export function hasExactlyCount(pass: Pass, earlier: Pass[]): boolean {
  if (offsetReached(pass) === pass.latestCount) return true;
  // `count` may leave omitted records out. A change can look the same, so this is believed only of
  // what may be a test's canned pages: a first pass, a steady count, and no overlap at all.
  const mayBeCanned = earlier.length === 0 && !pass.countChanged && !pass.overlapCameBack;
  return mayBeCanned && pass.start + pass.groups.size === pass.latestCount;
}

function hasSameGroups({ groups }: Pass, earlier: Pass[]): boolean {
  const before = earlier.at(-1)?.groups;
  return before?.size === groups.size && [...groups].every((id) => before.has(id));
}

/** Removals can pull groups to before the caller's `offset`, where a later pass does not look. */
function startHasMoved(pass: Pass, [firstPass]: Pass[]): boolean {
  if (pass.start === 0 || !firstPass) return false;
  return !firstPass.firstPageIds.some((id) => hasSeen(pass, id));
}
