// Requests pages early. A wrong guess costs a request, and cannot change what a listing delivers.
import type { Pass } from "./pass.js";
import {
  limitFor,
  type PageResult,
  type PageSize,
  type Position,
  type Reader,
  readPage,
} from "./reader.js";

/** With no `count` to stop at, this many requests can be in vain. */
const MAX_PAGES_AHEAD = 32;

export interface ReadAhead {
  /** Gives the page, from an early request if there was one for its offset. */
  read(position: Position): Promise<PageResult>;
  /** Requests these pages now, and cancels any other early requests. */
  request(positions: Position[]): void;
}

export function createReadAhead(reader: Reader, signal: AbortSignal | undefined): ReadAhead {
  const early = new Map<number, { result: Promise<PageResult>; controller: AbortController }>();
  // These share one listener, since AbortSignal.any leaves entries on a long-lived signal.
  const open = new Set<AbortController>();

  function abortOpen(): void {
    for (const controller of open) controller.abort(signal?.reason);
  }

  function close(controller: AbortController): void {
    open.delete(controller);
    if (open.size === 0) signal?.removeEventListener("abort", abortOpen);
  }

  function start(position: Position): void {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abortOpen);
    const controller = new AbortController();
    open.add(controller);
    const result = readPage(reader, position, controller.signal).finally(() => close(controller));
    result.catch(() => undefined); // Whoever reads the page gets the rejection.
    early.set(position.offset, { result, controller });
  }

  return {
    read(position) {
      const result = early.get(position.offset)?.result;
      early.delete(position.offset);
      return result ?? readPage(reader, position, signal);
    },
    request(positions) {
      for (const [offset, { controller }] of early) {
        if (positions.some((position) => position.offset === offset)) continue;
        early.delete(offset);
        controller.abort();
        close(controller);
      }
      for (const position of positions) if (!early.has(position.offset)) start(position);
    },
  };
}

/** The positions that we expect from `next` on, if an offset is all that the server needs. */
export function guessPositions(
  pass: Pass,
  next: Position,
  pageSize: PageSize,
  concurrency: number,
): Position[] {
  if (concurrency === 1 || next.parameters) return [];
  const step = stepAfter(pass, next, pageSize);
  const length = step === undefined ? 1 : Math.min(concurrency, MAX_PAGES_AHEAD);
  const offsets = Array.from({ length }, (_, index) => next.offset + index * (step ?? 0));
  // A page from the very last record on would hold only its overlap.
  const count = pass.highestCount;
  const useful = offsets.filter((offset) => count === undefined || offset + 1 < count);
  return useful.map((offset) => ({ ...next, offset }));
}

/** How far apart the coming offsets are. A first page tells that only if it is full. */
function stepAfter({ latest }: Pass, next: Position, pageSize: PageSize): number | undefined {
  if (latest.position.by !== "start") return next.offset - latest.position.offset;
  if (latest.size !== latest.limit) return undefined;
  const limit = limitFor(next.by, pageSize);
  return next.by === "overlap" ? limit - 1 : limit;
}
