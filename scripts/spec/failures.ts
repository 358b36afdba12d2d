// The behaviour that `spec:verify` asks for, with the live listing as the reference.
// The spec judges the rest.
import { groupIds, groupsOf, idsOf, idsToLookUp, omittedOf, refusalOf } from "./steps.js";
import type { Outcome, Outcomes } from "./steps.js";

const REFUSABLE_STEPS = ["badFilter", "badCredentials", "largeLimit"];
/** These ask for the live groups, with no filter and no search. */
const LIVE_STEPS = [
  ...["access", "liveListing", "defaultPage", "firstPage"],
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
  lookup(outcome, { liveListing }) {
    return tell(absentFrom(outcome, idsToLookUp(liveListing)), "getByIds did not find");
  },
  badFilter: () => "A filter on name should be refused.",
  badCredentials: () => "A made-up key and secret should be refused.",
  archivedListing(outcome, { liveListing }) {
    const live = new Set(groupIds(liveListing));
    const both = groupIds(outcome).filter((id) => live.has(id));
    return tell(both, "The live and the archived listing share") ?? wrongCount(outcome, outcome);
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
  const broken = RULES[step]?.(outcome, outcomes);
  if (broken || !LIVE_STEPS.includes(step)) return broken;
  return disagreement(outcome, outcomes.liveListing);
}

function disagreement(outcome: Outcome, liveListing: Outcome): string | undefined {
  if (liveListing.error) return undefined; // It is only a part of the list.
  const extra = absentFrom(liveListing, groupIds(outcome));
  return tell(extra, "Compared with this, liveListing lacks") ?? wrongCount(outcome, liveListing);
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
