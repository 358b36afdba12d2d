// What the answers show of the unknowns in docs/assumptions.md. None of it rests on `count`.
import { idsOf, LARGE_LIMIT, type Outcomes, type Page, refusalOf } from "./steps.js";

export function findings(outcomes: Outcomes): string[] {
  const { live, firstPage, filter, largeLimit, badCredentials, liveListing } = outcomes;
  const [first, last, large] = [firstPage?.data, filter?.data, largeLimit?.data];
  const [tooLarge, denied] = [largeLimit, badCredentials].map(refusalOf);
  const listed = liveListing?.data?.items.length ?? 0;
  /** Only a page that leaves groups over shows where the server cuts. */
  const hasMore = (page: Page): boolean => sizeOf(page) < listed;

  function largestLimit(page: Page): string {
    const isCut = hasMore(page) && sizeOf(page) < LARGE_LIMIT;
    if (isCut) return `${sizeOf(page)}; a larger one is cut down`;
    return `at least ${sizeOf(page)}; ${LARGE_LIMIT} is not refused`;
  }
  function describeCount({ count }: Page): string {
    if (typeof count !== "number") return quote(count);
    const { data, error } = liveListing ?? {};
    const ranToItsEnd = data && (!error || error.kind === "incomplete");
    const isOff = ranToItsEnd && (count < listed || count > sizeOf(data));
    return isOff ? `sent, but it says ${count} where ${listed} groups were listed` : "sent";
  }

  return Object.entries({
    "Default limit": live?.data && `${hasMore(live.data) ? "" : "at least "}${sizeOf(live.data)}`,
    "Largest limit": large ? largestLimit(large) : tooLarge && upperBound(tooLarge),
    count: first && describeCount(first),
    nextPage: first && hasMore(first) ? describeLink(first) : undefined,
    "nextPage at the end": last && sizeOf(last) === 1 ? describeLink(last) : undefined,
    [`Code of a ${denied?.status ?? 401}`]: denied && quote(denied.errorCode),
  }).map(([name, finding = "not seen"]) => `${name}: ${finding}`);
}

function upperBound({ details }: { details: object }): string {
  const bound: unknown = Reflect.get(details, "upperBound");
  if (typeof bound === "number") return `${bound}; a larger one is refused`;
  return `unknown; ${LARGE_LIMIT} is refused, with no upperBound`;
}

function sizeOf(page: Page | undefined): number {
  return idsOf(page).length;
}

function describeLink({ nextPage }: Page): string {
  if (!nextPage) return quote(nextPage);
  return `${URL.canParse(nextPage) ? "absolute" : "relative"}, as in ${quote(nextPage)}`;
}

function quote(value: unknown): string {
  return value === undefined ? "not sent" : JSON.stringify(value);
}
