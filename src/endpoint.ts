import type { components, paths } from "../generated/openapi.js";
import type { TulipError } from "./errors.js";

export const PATH = "/api/users/v1/user-groups";

/** The same type, which editors and the docs then show by its name instead of spelling it out. */
type Named<Schema> = Pick<Schema, keyof Schema>;

/**
 * One user group. Fields that the spec does not list are passed through.
 * @interface
 */
export type UserGroup = Named<components["schemas"]["UserGroup"]>;

/**
 * One page of groups: its `items`, the `count` over all pages, and `errors` for any left out.
 * @interface
 */
export type UserGroupPage = Named<components["schemas"]["UserGroupPage"]>;

/** The server's note on a record that it left out of a page. `details.id` names the record. */
export type OmittedRecord = NonNullable<UserGroupPage["errors"]>[number];

/** The endpoint's query parameters: `limit`, `offset`, `filter`, `search` and `archived`. */
export type UserGroupQuery = NonNullable<paths[typeof PATH]["get"]["parameters"]["query"]>;

/** Exactly one of `data` and `error`. There is no `response` when the server never answered. */
export type ListResult =
  | { data: UserGroupPage; error?: undefined; response: Response }
  | { data?: undefined; error: TulipError; response?: Response | undefined };

/** All that paging knows of the transport. It rejects only with the caller's own abort or bug. */
export type GetPage = (query: UserGroupQuery, signal?: AbortSignal) => Promise<ListResult>;
