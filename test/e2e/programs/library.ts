// A library on top of the package. With `declaration`, each inferred type must have a public name.
import {
  createUserGroupsClient,
  isTulipError,
  type LookupOptions,
  type OmittedRecord,
  type PaginateOptions,
  type paths,
  TulipError,
  type UserGroupQuery,
} from "tulip-user-groups";

export const client = createUserGroupsClient();
export const { list, paginate, getByIds, raw } = client;
export const Made = TulipError;
export const guard = isTulipError;

export const failure = async () => (await list()).error;
export const errorCode = async () => (await list()).error?.errorCode;
export const details = async () => (await list()).error?.details;
export const actor = async () => (await list()).data?.items[0]?.created?.by;
export const page = () => raw.GET("/api/users/v1/user-groups");
export const query = (...args: Parameters<typeof list>) => args[0];
export const parameters = (all: paths) => all["/api/users/v1/user-groups"].get;
export const made = new TulipError("Short", { kind: "incomplete" });

export const byInstance = (caught: unknown) => (caught instanceof TulipError ? caught : undefined);
export const byKind = (caught: unknown) => (isTulipError(caught, "timeout") ? caught : undefined);
export const byNewCode = (caught: unknown) => (isTulipError(caught, "a.b") ? caught : undefined);
export const byCode = (caught: unknown) =>
  isTulipError(caught, "generic.limitParamBounds") ? caught : undefined;
export const byField = (error: TulipError) => (error.kind === "server" ? undefined : error);

export const walk = (query: UserGroupQuery, options: PaginateOptions) =>
  paginate(query, options).pages();
export const find = (options: LookupOptions) => getByIds(["a"], options);
export const idOf = (entry: OmittedRecord) => entry.details;
