// What the answers show of the unknowns in docs/assumptions.md. None of it rests on `count`.
import { idsOf, type Outcomes, type Page, refusalOf } from "./outcome.js";
import { LARGE_LIMIT } from "./steps.js";

export function findings(outcomes: Outcomes): string[] {
  const { defaultPage, firstPage, filter, largeLimit, badCredentials } = outcomes;
  const [usual, first, last, large] = [defaultPage, firstPage, filter, largeLimit].map(
    (outcome) => outcome?.pages[0],
  );
  const [tooLarge, denied] = [largeLimit, badCredentials].map(refusalOf);
  const lasting = lastingRecords(outcomes);
  /** Only a page that leaves groups over shows where the server cuts. */
  const hasMore = (page: Page): boolean => sizeOf(page) < lasting;

  function largestLimit(page: Page): string {
    const isCut = hasMore(page) && sizeOf(page) < LARGE_LIMIT;
    if (isCut) return `${sizeOf(page)}; a larger one is cut down`;
    return `at least ${sizeOf(page)}; ${LARGE_LIMIT} is not refused`;
  }

  return Object.entries({
    "Default limit": usual && `${hasMore(usual) ? "" : "at least "}${sizeOf(usual)}`,
    "Largest limit": large ? largestLimit(large) : tooLarge && upperBound(tooLarge),
    count: first && (typeof first.count === "number" ? "sent" : quote(first.count)),
    nextPage: first && hasMore(first) ? describeLink(first) : undefined,
    "nextPage at the end": last && sizeOf(last) === 1 ? describeLink(last) : undefined,
    [`Code of a ${denied?.status ?? 401}`]: denied && quote(denied.errorCode),
  }).map(([name, finding = "not seen"]) => `${name}: ${finding}`);
}

/** The list may change. A record that was listed before a page and after it was there meanwhile. */
function lastingRecords({ liveListing, smallPages }: Outcomes): number {
  const after = new Set(idsOf(smallPages));
  return idsOf(liveListing).filter((id) => after.has(id)).length;
}

function upperBound({ details }: { details: object }): string {
  const bound: unknown = Reflect.get(details, "upperBound");
  if (typeof bound === "number") return `${bound}; a larger one is refused`;
  return `unknown; ${LARGE_LIMIT} is refused, with no upperBound`;
}

function sizeOf({ items, errors }: Page): number {
  return items.length + (errors?.length ?? 0);
}

function describeLink({ nextPage }: Page): string {
  if (!nextPage) return quote(nextPage);
  return `${URL.canParse(nextPage) ? "absolute" : "relative"}, as in ${quote(nextPage)}`;
}

function quote(value: unknown): string {
  return value === undefined ? "not sent" : JSON.stringify(value);
}
