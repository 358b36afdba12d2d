import type { GetPage, OmittedRecord, UserGroupPage, UserGroupQuery } from "../endpoint.js";
import { isTulipError } from "../errors.js";
import { incomplete, type Ledger } from "./ledger.js";
import { type Progress, startPass, STUCK } from "./pass.js";
import { createReadAhead } from "./read-ahead.js";
import { offsetsAhead, type Place, type Position, sizeOf } from "./route.js";

const DEFAULT_PAGE_SIZE = 200;
const MAX_PASSES = 3;

/** How to walk a listing. */
export interface WalkOptions {
  /** Stops the walk, which then rejects with the signal's reason. By default there is none. */
  signal?: AbortSignal | undefined;
  /**
   * How many pages may be requested at once. Tulip's rate limit is unknown, so raise it with care.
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

/** Goes through the list, again if need be, until one pass shows that nothing was missed. */
export async function* walk(
  getPage: GetPage,
  { offset: start = 0, limit = DEFAULT_PAGE_SIZE, ...query }: UserGroupQuery,
  { signal, concurrency = 1, onOmitted }: WalkOptions,
): AsyncGenerator<UserGroupPage, void, undefined> {
  const omitted = new Map<string, OmittedRecord>();
  const ledger: Ledger = { passes: [], omitted };
  const pages = createReadAhead(read, signal);
  let resumeOffset = start;
  let opening: UserGroupPage | undefined;
  let doubt: string | undefined;

  /** Gets a page, at a smaller size from here on if the server refuses this one. */
  async function read(place: Position, signal?: AbortSignal): Promise<UserGroupPage> {
    const sent = { ...(place.cursor || { offset: place.offset }), ...query, limit };
    const { data, error } = await getPage(sent, signal);
    if (data) return data;
    const bound = error.errorCode === "generic.limitParamBounds" ? error.details.upperBound : 0;
    if (!(bound >= 1 && bound < sent.limit)) throw error;
    limit = bound;
    return read(place, signal);
  }

  try {
    // A server that is stuck twice over is not going to change its ways.
    while (ledger.passes.length < (doubt === STUCK ? 2 : MAX_PASSES)) {
      const weigh = startPass(ledger, start, opening?.items);
      for (let place: Place | undefined = { offset: start, overlap: 0 }; place;) {
        const page = await pages.take(place);
        const progress: Progress = weigh(page, place, limit);
        const { news, next, safeOffset } = progress;
        if (concurrency > 1) pages.expect(offsetsAhead(place, next, concurrency, page.count));

        for (const entry of news.errors ?? []) await onOmitted?.(entry);
        // A resumed walk must meet again any omission that the caller has not been told of.
        if (onOmitted || omitted.size === 0 || safeOffset === 0) resumeOffset = safeOffset;
        // Even an empty list has one page, which tells its count.
        if (sizeOf(news) > 0 || !opening) yield news;
        signal?.throwIfAborted();
        opening ??= page;
        doubt = progress.doubt;
        place = next;
      }
      if (!doubt) break;
    }
    const missing = onOmitted ? [] : [...omitted.values()];
    if (doubt || missing.length > 0) throw incomplete(missing, doubt);
  } catch (caught) {
    if (isTulipError(caught)) caught.resumeOffset = resumeOffset;
    throw caught;
  } finally {
    pages.expect([]);
  }
}
