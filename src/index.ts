/**
 * A typed client for Tulip's `GET /api/users/v1/user-groups`. Start at
 * {@link createUserGroupsClient}.
 *
 * @module Client reference
 */
export { createUserGroupsClient } from "./client.js";
export { isTulipError, TulipError } from "./errors.js";
export { idFilter } from "./lookup/id-filter.js";

export type { UserGroupsClient } from "./client.js";
export type { OmittedRecord, UserGroup, UserGroupPage, UserGroupQuery } from "./endpoint.js";
export type { ListResult } from "./get-page.js";
export type { LookupOptions } from "./lookup/lookup.js";
export type { UserGroupListing } from "./paging/paginate.js";
export type { PaginateOptions } from "./paging/walk.js";
export type { UserGroupsClientOptions } from "./settings/settings.js";

// A library that is compiled with `declaration` has to be able to name these.
export type { TulipErrorConstructor } from "./errors.js";
export type {
  DocumentedError,
  Failure,
  IncompleteError,
  UndocumentedCode,
  UndocumentedError,
} from "./failure.js";

/** The types that openapi-typescript generates from the spec. */
export type { components, paths } from "../generated/openapi.js";
