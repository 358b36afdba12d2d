/**
 * Gives the work's result, or `undefined` after `ms`, or rejects with the signal's reason, even if
 * the work ignores the signal that it is handed. Leaves no timer or listener.
 */
export async function within<Result>(
  ms: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  signal?.throwIfAborted();
  // The work gets a signal of its own, since a Request never takes its listener off again.
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const timer = setTimeout(stop, ms);
  signal?.addEventListener("abort", stop);
  try {
    return await new Promise((resolve, reject) => {
      controller.signal.onabort = () => resolve(undefined);
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    // The signal outlives its Request for a while, and must not keep the whole answer alive.
    controller.signal.onabort = null;
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    signal?.throwIfAborted();
  }
}
