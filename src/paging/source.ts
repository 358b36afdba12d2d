import type { UserGroupPage, UserGroupQuery } from "../endpoint.js";
import type { TulipError } from "../errors.js";
import type { GetPage, PageQuery } from "../get-page.js";
import { type PageSize, smallerLimit } from "./page-size.js";
import type { PageRequest } from "./request.js";

/** The list that a walk goes through. */
export interface Source {
  getPage: GetPage;
  /** The caller's parameters, but for `offset` and `limit`. */
  query: UserGroupQuery;
  size: PageSize;
}

/** A page, with the `limit` that the server took in the end, or a failure. */
export type Reading = { page: UserGroupPage; limit: number } | { error: TulipError };

/** Gets one page. If the server refuses its size, the source keeps to a smaller one from here on. */
export async function readPage(
  source: Source,
  request: PageRequest,
  signal: AbortSignal | undefined,
): Promise<Reading> {
  const { data, error } = await source.getPage(toPageQuery(request, source.query), signal);
  if (data) return { page: data, limit: request.limit };

  const limit = smallerLimit(error, request.limit, source.size);
  if (limit === undefined) return { error };
  source.size.upperBound = limit;
  return readPage(source, { ...request, limit }, signal);
}

function toPageQuery(request: PageRequest, query: UserGroupQuery): PageQuery {
  const { offset, limit } = request;
  if (request.by === "cursor") return { query: { ...query, limit }, verbatim: request.cursor };
  return { query: { offset, ...query, limit }, verbatim: request.extras };
}
