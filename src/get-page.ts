import type { UserGroupPage, UserGroupQuery } from "./endpoint.js";
import type { TulipError } from "./errors.js";

/** The result of `list`. It has either `data` or `error`, and a `response` if the server answered. */
export type ListResult =
  | { data: UserGroupPage; error?: undefined; response: Response }
  | { data?: undefined; error: TulipError; response?: Response | undefined };

export interface PageQuery {
  query: UserGroupQuery;
  /** More parameters, which the server wrote and so must not be encoded again. */
  verbatim?: string;
}

/** All that paging knows of the transport. It rejects only with the caller's own abort or bug. */
export type GetPage = (pageQuery: PageQuery, signal?: AbortSignal) => Promise<ListResult>;
