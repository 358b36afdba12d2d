// The public listing, and the checks on its arguments.
import { checkInteger, checkNames, checkSignal, checkType } from "../arguments.js";
import type { UserGroup, UserGroupPage, UserGroupQuery } from "../endpoint.js";
import type { GetPage } from "../get-page.js";
import { readQuery } from "../query.js";
import { DEFAULT_PAGE_SIZE } from "./reader.js";
import { type PaginateOptions, walkList } from "./walk.js";

const OPTION_NAMES: (keyof PaginateOptions)[] = ["signal", "concurrency", "onOmitted"];

/**
 * The groups that match a query. Nothing is requested until you iterate, and each use reads the
 * list again. Every group that matches from start to end comes exactly once, or the listing throws.
 * The Paging guide lists
 * [the few cases that the client does not detect](../../docs/paging.md#what-cannot-be-seen).
 *
 * @example
 * ```ts
 * import { createUserGroupsClient } from "tulip-user-groups";
 *
 * const listing = createUserGroupsClient().paginate();
 * for await (const group of listing) console.log(group.name);
 * for await (const page of listing.pages()) {
 *   console.log(page.items.length, "of", page.count);
 * }
 * ```
 */
export interface UserGroupListing extends AsyncIterable<UserGroup> {
  /** Gives the groups a page at a time. No page repeats a group or an `errors` entry. */
  pages(): AsyncGenerator<UserGroupPage, void, undefined>;
  /** Gives all the groups at once, when the listing is complete. */
  toArray(): Promise<UserGroup[]>;
}

export function paginate(
  getPage: GetPage,
  query: UserGroupQuery,
  options: PaginateOptions,
): UserGroupListing {
  checkNames("options", options, OPTION_NAMES);
  // Copies, since the caller may reuse their objects before the listing starts.
  const { offset = 0, limit = DEFAULT_PAGE_SIZE, ...rest } = readQuery(query);
  const { signal, concurrency, onOmitted } = options;
  checkInteger(1, { limit, concurrency });
  checkInteger(0, { offset });
  checkType("function", { onOmitted });
  checkSignal(signal);

  function pages(): AsyncGenerator<UserGroupPage, void, undefined> {
    const reader = { getPage, query: rest, pageSize: { wanted: limit } };
    return walkList(reader, offset, { signal, concurrency, onOmitted });
  }

  return {
    pages,
    async *[Symbol.asyncIterator]() {
      for await (const page of pages()) {
        for (const group of page.items) {
          signal?.throwIfAborted();
          yield group;
        }
      }
    },
    async toArray() {
      const groups: UserGroup[] = [];
      for await (const page of pages()) for (const group of page.items) groups.push(group);
      return groups;
    },
  };
}
