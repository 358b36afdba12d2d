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
  let giveUp = (): void => undefined;
  try {
    return await new Promise((resolve, reject) => {
      giveUp = () => resolve(undefined);
      controller.signal.addEventListener("abort", giveUp);
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    // The signal outlives its Request, and must not keep the answer alive. In Node, `onabort` does
    // that even after it is set to null.
    controller.signal.removeEventListener("abort", giveUp);
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    signal?.throwIfAborted();
  }
}
