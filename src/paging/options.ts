import type { OmittedRecord } from "../endpoint.js";

/** How to walk a listing. */
export interface PaginateOptions {
  /** Stops the walk, which then rejects with the signal's reason. By default there is none. */
  signal?: AbortSignal | undefined;
  /**
   * How many pages may be requested at once; a value above 32 counts as 32. Tulip's rate limit is
   * unknown, so raise it with care.
   * @defaultValue `1`
   */
  concurrency?: number | undefined;
  /**
   * Is called, and awaited, once for each record that the server left out. By default such records
   * end the walk with an `incomplete` error, after all readable groups.
   * @example (entry) => console.warn("Unreadable group", entry.details?.id)
   */
  onOmitted?: ((entry: OmittedRecord) => unknown) | undefined;
}
