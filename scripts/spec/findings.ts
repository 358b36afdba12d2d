// What the answers show of the unknowns in docs/assumptions.md.
import type { Step } from "./respect.js";

/** A body that may not follow the spec. */
type Body = Partial<Record<string, unknown>>;

interface Page {
  /** The `limit` that was asked for. */
  limit: number | undefined;
  /** Its groups and its omitted records. */
  size: number;
  count: unknown;
  nextPage: unknown;
}

export function findings(steps: Step[]): string[] {
  const [first, live, large, filtered] = ["firstPage", "live", "largeLimit", "filter"].map((id) =>
    readPage(steps.find((step) => step.id === id)),
  );
  const last = filtered?.size === 1 ? filtered : undefined;

  /** Only a page that leaves groups over shows where the server cuts. Some link past the end. */
  function hasMore({ size, count, nextPage }: Page): boolean {
    if (typeof count === "number") return count > size;
    return size < (large?.size ?? 0) || Boolean(nextPage && !last?.nextPage);
  }
  function largestLimit(page: Page): string {
    const isCut = hasMore(page) && page.size < Number(page.limit);
    if (isCut) return `${page.size}; a larger one is cut down`;
    return `at least ${page.size}; ${String(page.limit)} is not refused`;
  }
  function refusal(id: string, status: number): Body | undefined {
    const step = steps.find((step) => step.id === id && step.status === status);
    return step && (Object(step.body) as Body);
  }
  const [tooLarge, unauthorized] = [refusal("largeLimit", 400), refusal("badCredentials", 401)];

  return Object.entries({
    "Default limit": live && `${hasMore(live) ? "" : "at least "}${live.size}`,
    "Largest limit": tooLarge ? upperBound(tooLarge) : large && largestLimit(large),
    count: first && (first.count === undefined ? "not sent" : "sent"),
    nextPage: first && hasMore(first) ? describeLink(first.nextPage) : undefined,
    "nextPage at the end": last && describeLink(last.nextPage),
    "Code of a 401": unauthorized && quote(unauthorized.errorCode),
  }).map(([name, finding = "not seen"]) => `${name}: ${finding}`);
}

function readPage(step: Step | undefined): Page | undefined {
  if (step?.status !== 200) return undefined;
  const { items, errors, count, nextPage } = Object(step.body) as Body;
  const size = [items, errors].filter(Array.isArray).flat().length;
  return { limit: step.limit, size, count, nextPage };
}

function upperBound({ details }: Body): string {
  return `${quote((Object(details) as Body).upperBound)}; a larger one is refused`;
}

function describeLink(link: unknown): string {
  if (typeof link !== "string" || link === "") return quote(link);
  return `${URL.canParse(link) ? "absolute" : "relative"}, as in ${quote(link)}`;
}

function quote(value: unknown): string {
  return value === undefined ? "not sent" : JSON.stringify(value);
}
