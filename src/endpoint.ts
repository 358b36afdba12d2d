import type { components, paths } from "../generated/openapi.js";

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
