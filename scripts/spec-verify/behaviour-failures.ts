// The behaviour that `spec:verify` asks for, with the live and the archived listing as the
// reference. The spec judges the rest.
import { groupIds, groupsOf, idsOf, omittedOf, refusalOf } from "./outcome.js";
import type { Outcome, Outcomes } from "./outcome.js";
import { firstName, idsToLookUp } from "./steps.js";

const REFUSABLE_STEPS = ["badFilter", "badCredentials", "largeLimit"];
/** The others ask for live groups. */
const ARCHIVED_STEPS = ["archivedListing", "archivedLookup", "archivedSearch"];
/** These have no filter and no search, so their `count` is that of the whole listing. */
const UNFILTERED_STEPS = [
  ...["access", "liveListing", "archivedListing", "defaultPage", "firstPage"],
  ...["secondPage", "largeLimit", "smallPages"],
];

/** Says what is wrong with the pages that a step got, or gives `undefined`. */
type Rule = (outcome: Outcome, outcomes: Outcomes) => string | undefined;

const RULES: Partial<Record<string, Rule>> = {
  firstPage(outcome) {
    const { length } = groupsOf(outcome);
    return length > 1 ? `With limit=1, the page has ${length} groups.` : undefined;
  },
  secondPage(outcome, { firstPage }) {
    const ids = idsOf(outcome);
    if (ids.length === 0) return "With offset=1, the page is empty.";
    const [first] = idsOf(firstPage);
    const repeats = first !== undefined && ids.includes(first);
    return repeats ? `With offset=1, the page still has the first group, "${first}".` : undefined;
  },
  filter(outcome, { liveListing }) {
    const id = groupsOf(liveListing)[0]?.id ?? "";
    const ids = idsOf(outcome);
    if (!ids.includes(id)) return `A filter on "${id}" did not give that group.`;
    return ids.length > 1 ? `A filter on "${id}" gave ${ids.length} groups, not 1.` : undefined;
  },
  lookup: (outcome, outcomes) => notFound(outcome, idsToLookUp(outcomes).live),
  archivedLookup: (outcome, outcomes) => notFound(outcome, idsToLookUp(outcomes).archived),
  badFilter(outcome, { liveListing }) {
    if (idsOf(outcome).length === 0) return "A filter on name was accepted, but gave no group.";
    const asked = firstName(liveListing);
    const isApplied = groupsOf(outcome).every(({ name }) => name === asked);
    return isApplied ? undefined : "A filter on name gave groups with other names.";
  },
  badCredentials: () => "A made-up key and secret should be refused.",
  archivedListing(outcome, { liveListing }) {
    const live = new Set(groupIds(liveListing));
    const both = groupIds(outcome).filter((id) => live.has(id));
    return tell(both, "The live and the archived listing share");
  },
  smallPages(outcome, { liveListing }) {
    const missing = absentFrom(outcome, groupIds(liveListing));
    return tell(missing, "With archived=false and a small limit, the listing lacks");
  },
};

/** Each message once, with the steps that got it. */
export function failures(outcomes: Outcomes): string[] {
  const stepsByMessage = new Map<string, string[]>();
  for (const [step, outcome] of Object.entries(outcomes)) {
    const message = judge(step, outcome, outcomes);
    if (message) stepsByMessage.set(message, [...(stepsByMessage.get(message) ?? []), step]);
  }
  return Array.from(stepsByMessage, ([message, steps]) => `${steps.join(", ")}: ${message}`);
}

function judge(step: string, outcome: Outcome, outcomes: Outcomes): string | undefined {
  if (REFUSABLE_STEPS.includes(step) && refusalOf(outcome)) return undefined;
  if (outcome.error) return outcome.error.message;
  return RULES[step]?.(outcome, outcomes) ?? disagreement(step, outcome, outcomes);
}

/** A call may give only groups of the listing that it asked for. */
function disagreement(step: string, outcome: Outcome, outcomes: Outcomes): string | undefined {
  const reference = ARCHIVED_STEPS.includes(step) ? "archivedListing" : "liveListing";
  const listing = outcomes[reference];
  if (!listing || listing.error) return undefined; // It is only a part of the list.
  const extra = absentFrom(listing, groupIds(outcome));
  const foreign = tell(extra, `This should give only groups of ${reference}, but it added`);
  return foreign ?? (UNFILTERED_STEPS.includes(step) ? wrongCount(outcome, listing) : undefined);
}

function notFound(outcome: Outcome, ids: string[]): string | undefined {
  return tell(absentFrom(outcome, ids), "getByIds did not find");
}

/** A `count` may take in all of the omitted records, some of them, or none. */
function wrongCount({ pages }: Outcome, listing: Outcome): string | undefined {
  const [groups, omitted] = [groupsOf(listing).length, omittedOf(listing).length];
  const counts = pages.map(({ count }) => count).filter((count) => typeof count === "number");
  const wrong = counts.find((count) => count < groups || count > groups + omitted);
  if (wrong === undefined) return undefined;
  const others = omitted > 0 ? ` and ${omitted} omitted record(s)` : "";
  return `count says ${wrong}, but the listing has ${groups} groups${others}.`;
}

/** The IDs that came neither as a group nor as an omitted record. */
function absentFrom(outcome: Outcome, ids: string[]): string[] {
  const present = new Set(idsOf(outcome));
  return ids.filter((id) => !present.has(id));
}

function tell(ids: string[], opening: string): string | undefined {
  const [example] = ids;
  if (example === undefined) return undefined;
  return `${opening} ${ids.length} group(s), such as "${example}".`;
}
