// Gets the page at a position, at a size that the server takes.
import type { UserGroupPage, UserGroupQuery } from "../endpoint.js";
import type { TulipError } from "../errors.js";
import type { GetPage } from "../get-page.js";
import { type Link, readLink } from "./link.js";

/** The most that Tulip's sibling `/users` endpoint takes. */
export const DEFAULT_PAGE_SIZE = 200;

export interface Reader {
  getPage: GetPage;
  /** The caller's parameters, other than `offset` and `limit`. */
  query: UserGroupQuery;
  pageSize: PageSize;
}

export interface PageSize {
  /** The caller's `limit`. */
  wanted: number;
  /** The largest `limit` that the server takes, once it has refused one. */
  upperBound?: number;
}

export interface Position {
  /** `overlap` starts at the last record of the page before, and `offset` after that record. */
  by: "start" | "overlap" | "offset" | "cursor";
  /** With a cursor, this is only our own reckoning, and is not sent. */
  offset: number;
  /** The server's own parameters, from its link. */
  parameters: string;
  /**
   * The highest `count` when the request was sent. Pages that are read ahead reach the server in any
   * order, so only a `count` below this one has fallen.
   */
  knownCount?: number;
}

export interface Page {
  position: Position;
  /** The `limit` that it was requested with. */
  limit: number;
  data: UserGroupPage;
  /** How many records it holds. A record is a group or an omitted one, and takes up an offset. */
  size: number;
  link: Link;
}

export type PageResult = { page: Page } | { error: TulipError };

/** If the server refuses the page's size, the reader keeps to a smaller one from here on. */
export async function readPage(
  reader: Reader,
  position: Position,
  signal: AbortSignal | undefined,
  limit = limitFor(position.by, reader.pageSize),
): Promise<PageResult> {
  const { by, offset, parameters } = position;
  const query = by === "cursor" ? { ...reader.query, limit } : { offset, ...reader.query, limit };
  const { data, error } = await reader.getPage({ query, verbatim: parameters }, signal);
  if (data) {
    const size = data.items.length + (data.errors?.length ?? 0);
    const link = readLink(data.nextPage ?? "", offset, reader.query);
    return { page: { position, limit, data, size, link } };
  }

  if (error.errorCode !== "generic.limitParamBounds") return { error };
  const candidates = [Math.floor(error.details.upperBound), reader.pageSize.wanted];
  const smaller = candidates.find((candidate) => candidate >= 1 && candidate < limit);
  if (smaller === undefined) return { error };
  reader.pageSize.upperBound = smaller;
  return readPage(reader, position, signal, smaller);
}

/**
 * Later pages are one record larger, so that the overlap leaves `limit` new ones, and fits even at a
 * `limit` of 1. The default size does not grow, since it may be the most that the server takes.
 */
export function limitFor(by: Position["by"], { wanted, upperBound }: PageSize): number {
  const asWanted = by === "start" || by === "cursor" || wanted === DEFAULT_PAGE_SIZE;
  const limit = asWanted ? wanted : wanted + 1;
  return Math.min(limit, upperBound ?? limit);
}
