// Whether a pass is accepted. docs/how-paging-works.md says why the rule is enough.
import { wasCutOff } from "./end.js";
import { hasSeen, isShortOfCount, offsetReached, type Pass, recordsIn } from "./pass.js";

/** Gives the reason not to accept a pass that has ended, or `undefined` if it missed no group. */
export function whyNotAccepted(pass: Pass, earlier: Pass[]): string | undefined {
  if (wasCutOff(pass)) return `the server had not ended the list after ${pass.pages} pages`;
  if (pass.countFell) return "the server's count fell during the listing";
  if (isShortOfCount(pass)) {
    const seen = `the last pass began at offset ${pass.start} and got ${recordsIn(pass)}`;
    return `the server sent fewer records than its count (${seen}, with a count of ${pass.highestCount})`;
  }
  if (hasEmptied(pass, earlier)) return "the list came back empty during the listing";
  if (startHasMoved(pass, earlier)) return `groups moved to before offset ${pass.start}`;

  const everyPageOverlapped = !pass.hasDuplicate && !pass.overlapMissed;
  const twoPassesAgree = hasSameGroups(pass, earlier) && pass.groups.size === pass.highestCount;
  if (everyPageOverlapped || wasServedInOrder(pass) || twoPassesAgree) return undefined;

  return pass.hasDuplicate ? "the server sent duplicates" : "the pages did not overlap";
}

/** Whether another pass could do better. A server's quirk repeats, and a change does not. */
export function mayHaveChanged(pass: Pass, earlier: Pass[]): boolean {
  if (pass.countChanged || hasEmptied(pass, earlier) || startHasMoved(pass, earlier)) return true;
  return !wasCutOff(pass) && !hasSameGroups(pass, earlier);
}

/** A test's canned pages give no overlap, but they do give exactly `count` records. */
function wasServedInOrder(pass: Pass): boolean {
  // Where `count` moved, or a fault may have emptied a page, changes can meet it by chance.
  if (pass.hasDuplicate || pass.countChanged || pass.hasEarlyEmptyPage) return false;
  return offsetReached(pass) === pass.highestCount;
}

function hasSameGroups({ groups }: Pass, earlier: Pass[]): boolean {
  const before = earlier.at(-1)?.groups;
  return before?.size === groups.size && [...groups].every((id) => before.has(id));
}

/** A fault that answers with an empty list looks as if every unread group had been deleted. */
function hasEmptied(pass: Pass, [firstPass]: Pass[]): boolean {
  if (!firstPass || pass.first.size > 0) return false;
  // A server that filters after it pages can open every pass with an empty page.
  const opensEmptyAsBefore = firstPass.first.size === 0 && recordsIn(pass) > 0;
  return !opensEmptyAsBefore;
}

/** Removals can pull groups to before the caller's `offset`, where a later pass does not look. */
function startHasMoved(pass: Pass, [firstPass]: Pass[]): boolean {
  if (pass.start === 0 || !firstPass) return false;
  return !firstPass.firstPageIds.some((id) => hasSeen(pass, id));
}
