import type { OffsetRequest, PageRequest } from "./request.js";
import { type Reading, readPage, type Source } from "./source.js";

export interface ReadAhead {
  /** Gives the page, from an early request if there was one for this very offset. */
  take(request: PageRequest): Promise<Reading>;
  /** Makes these requests now, and cancels any other early ones. */
  expect(requests: OffsetRequest[]): void;
}

/** Requests pages early. A wrong guess costs a request, and cannot change what a walk delivers. */
export function createReadAhead(source: Source, signal: AbortSignal | undefined): ReadAhead {
  const early = new Map<number, { reading: Promise<Reading>; controller: AbortController }>();
  // These share one listener, since AbortSignal.any leaves entries on a long-lived signal.
  const open = new Set<AbortController>();

  function abortOpen(): void {
    for (const controller of open) controller.abort(signal?.reason);
  }

  function close(controller: AbortController): void {
    open.delete(controller);
    if (open.size === 0) signal?.removeEventListener("abort", abortOpen);
  }

  function start(request: OffsetRequest): void {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abortOpen);
    const controller = new AbortController();
    open.add(controller);
    const reading = readPage(source, request, controller.signal).finally(() => close(controller));
    reading.catch(() => undefined); // Whoever takes the page gets the rejection.
    early.set(request.offset, { reading, controller });
  }

  return {
    take(request) {
      const reading = early.get(request.offset)?.reading;
      early.delete(request.offset);
      return reading ?? readPage(source, request, signal);
    },
    expect(requests) {
      for (const [offset, { controller }] of early) {
        if (requests.some((request) => request.offset === offset)) continue;
        early.delete(offset);
        controller.abort();
        close(controller);
      }
      for (const request of requests) if (!early.has(request.offset)) start(request);
    },
  };
}
