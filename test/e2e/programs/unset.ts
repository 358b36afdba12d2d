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
declare const options: Unset<PaginateOptions & LookupOptions>;
declare const fields: Unset<Omit<TulipError, "kind">>;

const groups = createUserGroupsClient(settings);
groups.paginate({ search: argv[2] });
groups.paginate(query, options);
void groups.list(query, options);
void groups.getByIds([], options);
void groups.raw.GET("/api/users/v1/user-groups", { params: { query } });

export const down: "server" = new TulipError("Down", { kind: "server", status }).kind;
new TulipError("Refused", { ...fields, kind: "badRequest" });

export function pageSize(given: UserGroupQuery): number[] {
  const { limit = 50 } = given;
  // @ts-expect-error A spread may put undefined in place of the default, as the guide warns.
  const spread: { limit: number } = { limit: 50, ...given };
  return [limit, spread.limit];
}

// @ts-expect-error A misspelt parameter.
groups.paginate({ serach: argv[2] });
// @ts-expect-error A parameter of the wrong type.
groups.paginate({ limit: argv[2] });
// @ts-expect-error A misspelt field.
new TulipError("Down", { kind: "server", staus: status });
// @ts-expect-error A field of the wrong type.
new TulipError("Down", { kind: "server", status: argv[2] });
