import { checkInteger, checkSignal, checkType } from "../arguments.js";
import type { UserGroup, UserGroupPage, UserGroupQuery } from "../endpoint.js";
import type { GetPage } from "../get-page.js";
import { checkQuery } from "../query.js";
import type { PaginateOptions } from "./options.js";
import { DEFAULT_PAGE_SIZE } from "./page-size.js";
import { walkList } from "./walk.js";

const OPTION_NAMES: (keyof PaginateOptions)[] = ["signal", "concurrency", "onOmitted"];

/**
 * Every group that matches a query. It is lazy, and each use walks the list afresh. A use that ends
 * without an error was complete.
 *
 * @example
 * ```ts
 * import { createUserGroupsClient } from "tulip-user-groups";
 *
 * const listing = createUserGroupsClient().paginate();
 * for await (const group of listing) console.log(group.name);
 * for await (const page of listing.pages()) console.log(page.items.length, "of", page.count);
 * ```
 */
export interface UserGroupListing extends AsyncIterable<UserGroup> {
  /** The same groups, a page at a time. No page repeats a group or an `errors` entry. */
  pages(): AsyncGenerator<UserGroupPage, void, undefined>;
  /** The same groups, all at once. */
  toArray(): Promise<UserGroup[]>;
}

export function paginate(
  getPage: GetPage,
  query: UserGroupQuery,
  options: PaginateOptions,
): UserGroupListing {
  checkType("object", { query, options });
  // Copies, since the caller may reuse their objects before the walk starts.
  const { offset = 0, limit = DEFAULT_PAGE_SIZE, ...rest } = query;
  const { signal, concurrency, onOmitted } = options;
  checkInteger(1, { limit, concurrency });
  checkInteger(0, { offset });
  checkType("function", { onOmitted });
  checkSignal(signal);
  checkQuery(rest, OPTION_NAMES);

  function pages(): AsyncGenerator<UserGroupPage, void, undefined> {
    const source = { getPage, query: rest, size: { wanted: limit } };
    return walkList(source, offset, { signal, concurrency, onOmitted });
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
