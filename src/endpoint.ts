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
 * One page of groups. `errors` lists any records that the server left out of it.
 * @interface
 */
export type UserGroupPage = Named<components["schemas"]["UserGroupPage"]>;

/**
 * The server's report of a record that it left out of a page. `details.id` is the record's ID.
 * @interface
 */
export type OmittedRecord = Named<NonNullable<UserGroupPage["errors"]>[number]>;

/**
 * The endpoint's query parameters.
 * @interface
 */
export type UserGroupQuery = Named<NonNullable<paths[typeof PATH]["get"]["parameters"]["query"]>>;
