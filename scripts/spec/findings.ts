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
  const answered = (id: string, status: number): Step | undefined =>
    steps.find((step) => step.id === id && step.status === status);
  const [first, live, large, filtered] = ["firstPage", "live", "largeLimit", "filter"].map((id) =>
    readPage(answered(id, 200)),
  );
  const last = filtered?.size === 1 ? filtered : undefined;
  const tooLarge = answered("largeLimit", 400);
  const unauthorized = answered("badCredentials", 401);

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

  return Object.entries({
    "Default limit": live && `${hasMore(live) ? "" : "at least "}${live.size}`,
    "Largest limit": tooLarge ? upperBound(tooLarge) : large && largestLimit(large),
    count: first && (first.count === undefined ? "not sent" : "sent"),
    nextPage: first && hasMore(first) ? describeLink(first.nextPage) : undefined,
    "nextPage at the end": last && describeLink(last.nextPage),
    "Code of a 401": unauthorized && quote(fieldsOf(unauthorized.body).errorCode),
  }).map(([name, finding = "not seen"]) => `${name}: ${finding}`);
}

function readPage(step: Step | undefined): Page | undefined {
  if (!step) return undefined;
  const { items, errors, count, nextPage } = fieldsOf(step.body);
  const size = [items, errors].filter(Array.isArray).flat().length;
  return { limit: step.limit, size, count, nextPage };
}

function fieldsOf(value: unknown): Body {
  return Object(value) as Body;
}

function upperBound({ body }: Step): string {
  const { details } = fieldsOf(body);
  return `${quote(fieldsOf(details).upperBound)}; a larger one is refused`;
}

function describeLink(link: unknown): string {
  if (typeof link !== "string" || link === "") return quote(link);
  return `${URL.canParse(link) ? "absolute" : "relative"}, as in ${quote(link)}`;
}

function quote(value: unknown): string {
  return value === undefined ? "not sent" : JSON.stringify(value);
}
