// Repeats passes until one is accepted, and yields each record once.
import type { OmittedRecord, UserGroupPage } from "../endpoint.js";
import { hasEnded } from "./end.js";
import { omissionError, passError } from "./incomplete.js";
import { addPage, type NewRecords, type Pass, startPass } from "./pass.js";
import { nextPosition } from "./position.js";
import { createReadAhead, guessPositions, type ReadAhead } from "./read-ahead.js";
import type { Page, PageSize, Position, Reader } from "./reader.js";
import { mayHaveChanged, whyNotAccepted } from "./rule.js";

const MAX_PASSES = 3;

/** The options of {@link UserGroupsClient.paginate}. */
export interface PaginateOptions {
  /** Cancels the listing, which then throws the signal's reason. By default there is none. */
  signal?: AbortSignal | undefined;
  /**
   * How many pages may be requested at once. A value above 32 counts as 32. The rate limit of this
   * endpoint is unknown, so raise it in small steps.
   * @defaultValue `1`
   */
  concurrency?: number | undefined;
  /**
   * A function that is called, and awaited, once for each record that the server left out of a
   * page. Without it, the listing gives every readable group and then throws an `incomplete` error.
   * @example (entry) => console.warn("Unreadable group", entry.details?.id)
   */
  onOmitted?: ((entry: OmittedRecord) => unknown) | undefined;
}

/** What lasts from one pass to the next. */
interface Walk {
  options: PaginateOptions;
  pageSize: PageSize;
  readAhead: ReadAhead;
  /** The passes that were not accepted. The caller has their groups. */
  earlier: Pass[];
  /** The omitted records that have not come as groups, by ID. */
  omitted: Map<string, OmittedRecord>;
}

export async function* walkList(
  reader: Reader,
  start: number,
  options: PaginateOptions,
): AsyncGenerator<UserGroupPage, void, undefined> {
  const walk: Walk = {
    options,
    pageSize: reader.pageSize,
    readAhead: createReadAhead(reader, options.signal),
    earlier: [],
    omitted: new Map(),
  };
  try {
    for (;;) {
      const pass = yield* walkPass(walk, start);
      const reason = whyNotAccepted(pass, walk.earlier);
      if (reason === undefined) break;
      const retryable = mayHaveChanged(pass, walk.earlier);
      walk.earlier.push(pass);
      if (!retryable || walk.earlier.length === MAX_PASSES) {
        throw passError(reason, { retryable, omitted: unreported(walk) });
      }
    }
    const omitted = unreported(walk);
    if (omitted.length > 0) throw omissionError(omitted);
  } finally {
    walk.readAhead.request([]);
  }
}

async function* walkPass(walk: Walk, start: number): AsyncGenerator<UserGroupPage, Pass> {
  const { pageSize, readAhead } = walk;
  const { signal, onOmitted, concurrency = 1 } = walk.options;
  let page = await read(walk, { by: "start", offset: start, parameters: "" });
  const pass = startPass(page);
  for (;;) {
    const { items, errors } = newToCaller(walk, addPage(pass, page));
    const next = hasEnded(pass, pageSize) ? undefined : nextPosition(pass, pageSize);
    readAhead.request(next ? guessPositions(pass, next, pageSize, concurrency) : []);

    for (const entry of errors) await onOmitted?.(entry);
    // Even an empty list has one page, which tells its count.
    const isFirst = walk.earlier.length === 0 && pass.pages === 1;
    if (isFirst || items.length > 0 || errors.length > 0) {
      const data = { ...page.data, items };
      if (data.errors !== undefined) data.errors = errors;
      yield data;
    }
    signal?.throwIfAborted();

    if (!next) return pass;
    page = await read(walk, next);
  }
}

async function read(walk: Walk, position: Position): Promise<Page> {
  const result = await walk.readAhead.read(position);
  if ("error" in result) throw result.error;
  // An early request had the right offset, but could only guess whether it was to overlap.
  return { ...result.page, position: { ...result.page.position, by: position.by } };
}

/** Leaves out what an earlier pass has given the caller. */
function newToCaller(
  { earlier, omitted }: Walk,
  records: NewRecords,
): Required<Pick<UserGroupPage, "items" | "errors">> {
  const isNew = (id: string): boolean => !earlier.some((pass) => pass.groups.has(id));
  const items = records.groups.filter(({ id }) => isNew(id));
  for (const { id } of items) omitted.delete(id);

  const entries = [...records.omitted].filter(([id]) => isNew(id) && !omitted.has(id));
  for (const [id, entry] of entries) omitted.set(id, entry);
  return { items, errors: entries.map(([, entry]) => entry) };
}

function unreported({ options, omitted }: Walk): OmittedRecord[] {
  return options.onOmitted ? [] : [...omitted.values()];
}
