/**
 * A typed client for Tulip's `GET /api/users/v1/user-groups`. Start at
 * {@link createUserGroupsClient}.
 *
 * @module Client reference
 */
export { createUserGroupsClient } from "./client.js";
export { isTulipError } from "./errors.js";
export { idFilter } from "./id-filter.js";

export type { UserGroupsClient } from "./client.js";
export type { UserGroup, UserGroupPage } from "./endpoint.js";
export type { TulipError } from "./errors.js";
export type { ListResult } from "./get-page.js";
export type { UserGroupListing } from "./paging/paginate.js";
export type { UserGroupsClientOptions } from "./settings/settings.js";

/** The types that openapi-typescript generates from the spec. */
export type { components, paths } from "../generated/openapi.js";
