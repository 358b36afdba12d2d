import createClient, { type Client } from "openapi-fetch";
import type { paths } from "../generated/openapi.js";
import { checkNames, checkSignal } from "./arguments.js";
import type { UserGroup, UserGroupQuery } from "./endpoint.js";
import type { ListResult } from "./get-page.js";
import { getByIds, type LookupOptions } from "./lookup/lookup.js";
import { paginate, type UserGroupListing } from "./paging/paginate.js";
import type { PaginateOptions } from "./paging/walk.js";
import { readQuery } from "./query.js";
import { readSettings, type UserGroupsClientOptions } from "./settings/settings.js";
import { requestDefaults } from "./transport/request.js";
import { withRetries } from "./transport/retry.js";
import { createTransport } from "./transport/transport.js";

/** The client for one instance, as {@link createUserGroupsClient} makes it. */
export interface UserGroupsClient {
  /**
   * Gets one page. If the request fails, the result has an `error` instead of `data`. The promise
   * rejects only if you cancel it, pass a bad argument, or throw from middleware. Look at
   * `data.errors` for records that the page left out.
   *
   * @param query - The parameters, which are sent unchanged. By default there are none.
   * @param options - `signal` cancels the request, and any wait before a retry.
   */
  list(query?: UserGroupQuery, options?: { signal?: AbortSignal | undefined }): Promise<ListResult>;
  /**
   * Gets every group that matches, each once. A failure is thrown as a {@link TulipError}.
   *
   * @param query - `limit` is the page size (default 200), and `offset` is the number of
   * records to skip (default 0).
   */
  paginate(query?: UserGroupQuery, options?: PaginateOptions): UserGroupListing;
  /**
   * Looks up any number of groups by ID. Unknown IDs are absent from the result. An ID with white
   * space around it is also looked up trimmed, and the result is keyed by the ID as given. A failure
   * is thrown as a {@link TulipError}.
   *
   * @example
   * ```ts
   * import { createUserGroupsClient } from "tulip-user-groups";
   *
   * const byId = await createUserGroupsClient().getByIds(["78M2aGebq5MjhKafN"]);
   * console.log(byId.get("78M2aGebq5MjhKafN")?.name);
   * ```
   */
  getByIds(ids: Iterable<string>, options?: LookupOptions): Promise<Map<string, UserGroup>>;
  /**
   * The underlying openapi-fetch client. Middleware added with `raw.use` sees every request,
   * including retries. A direct `raw.GET` sends the credentials, but has no timeout, retry or
   * `TulipError`.
   */
  raw: Client<paths>;
}

/**
 * Makes a client. It sends nothing until it is used.
 *
 * @throws A `TypeError` or `RangeError` that names any missing, malformed or unknown option.
 * @example
 * ```ts
 * import { createUserGroupsClient } from "tulip-user-groups";
 *
 * // Reads TULIP_BASE_URL, TULIP_API_KEY and TULIP_API_SECRET.
 * const groups = createUserGroupsClient({ timeoutMs: 10_000 });
 * const all = await groups.paginate().toArray();
 * ```
 */
export function createUserGroupsClient(options: UserGroupsClientOptions = {}): UserGroupsClient {
  const settings = readSettings(options);
  const raw = createClient<paths>({
    baseUrl: settings.baseUrl,
    fetch: settings.fetch,
    headers: { Authorization: `Basic ${settings.token}` },
    ...requestDefaults(settings.baseUrl),
  });
  const getPage = withRetries(createTransport(raw, settings), settings);

  return {
    async list(query = {}, options = {}) {
      checkNames("options", options, ["signal"]);
      checkSignal(options.signal);
      return getPage({ query: readQuery(query) }, options.signal);
    },
    paginate: (query = {}, options = {}) => paginate(getPage, query, options),
    getByIds: (ids, options = {}) => getByIds(getPage, settings.baseUrl, ids, options),
    raw,
  };
}
