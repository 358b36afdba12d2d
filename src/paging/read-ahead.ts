import type { UserGroupPage } from "../endpoint.js";
import type { Position } from "./route.js";

type Read = (place: Position, signal?: AbortSignal) => Promise<UserGroupPage>;

interface ReadAhead {
  /** Gives the page, from an early request if there was one for this very offset. */
  take(place: Position): Promise<UserGroupPage>;
  /** Asks for the pages at these offsets now, and cancels the early requests for any others. */
  expect(offsets: number[]): void;
}

/** Requests pages early. A wrong guess costs a request, and cannot change what a walk delivers. */
export function createReadAhead(read: Read, signal = new AbortController().signal): ReadAhead {
  const early = new Map<number, [Promise<UserGroupPage>, AbortController]>();
  return {
    take: (place) => early.get(place.offset)?.[0] ?? read(place, signal),
    expect(offsets) {
      for (const [offset, [, controller]] of early) {
        if (!offsets.includes(offset) && early.delete(offset)) controller.abort();
      }
      for (const offset of offsets) {
        if (early.has(offset)) continue;
        const controller = new AbortController();
        const page = read({ offset }, AbortSignal.any([signal, controller.signal]));
        page.catch(() => undefined); // Whoever takes the page gets the rejection.
        early.set(offset, [page, controller]);
      }
    },
  };
}
