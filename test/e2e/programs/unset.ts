// Values that may be undefined, given to each optional input. It is compiled, and never run.
import {
  createUserGroupsClient,
  type LookupOptions,
  type PaginateOptions,
  TulipError,
  type UserGroupQuery,
  type UserGroupsClientOptions,
} from "tulip-user-groups";

type Unset<Options> = { [Name in keyof Options]-?: undefined };

declare const argv: (string | undefined)[];
declare const status: number | undefined;
declare const query: Unset<UserGroupQuery>;
declare const settings: Unset<UserGroupsClientOptions>;
declare const paging: Unset<PaginateOptions>;
declare const lookup: Unset<LookupOptions>;
declare const fields: Unset<Omit<TulipError, "kind">>;

// The client refuses an address or a credential with no value, but the types allow one.
export const allSettings: UserGroupsClientOptions = settings;
const { timeoutMs, maxRetries, rateLimitWaitMs, allowInsecureHttp, fetch } = settings;
const groups = createUserGroupsClient({
  timeoutMs,
  maxRetries,
  rateLimitWaitMs,
  allowInsecureHttp,
  fetch,
});
groups.paginate({ search: argv[2] });
groups.paginate(query, paging);
void groups.list(query, { signal: paging.signal });
void groups.getByIds([], lookup);
void groups.raw.GET("/api/users/v1/user-groups", { params: { query } });

export const down: "server" = new TulipError("Down", { kind: "server", status }).kind;
new TulipError("Refused", { ...fields, kind: "badRequest" });

export function pageSize(given: UserGroupQuery): number[] {
  const { limit = 50 } = given;
  // @ts-expect-error A spread may put undefined in place of the default.
  const spread: { limit: number } = { limit: 50, ...given };
  return [limit, spread.limit];
}

type Query = Parameters<typeof groups.paginate>[0];
// @ts-expect-error A misspelt parameter.
export const misspelt: Query = { serach: argv[2] };
// @ts-expect-error A parameter of the wrong type.
export const mistyped: Query = { limit: argv[2] };
// @ts-expect-error A misspelt field.
new TulipError("Down", { kind: "server", staus: status });
// @ts-expect-error A field of the wrong type.
new TulipError("Down", { kind: "server", status: argv[2] });
