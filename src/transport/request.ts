// What every Request must have, whatever the runtime and the middleware.

/**
 * Frameworks such as Next.js 14 put a cache behind `fetch`, which would serve an old list. Some
 * runtimes, such as Cloudflare Workers before 2024-11-11, throw on the field that turns it off.
 */
export function noStoreIfKnown(url: string): Pick<RequestInit, "cache"> {
  try {
    new Request(url, { cache: "no-store" });
    return { cache: "no-store" };
  } catch {
    return {};
  }
}

/**
 * A copy that ends with this signal as well as its own. A Request that middleware made may have no
 * tie to our signal, or, in Node, one that the next garbage collection cuts.
 */
export function followingSignal(request: Request, signal: AbortSignal): Request {
  const controller = new AbortController();
  for (const source of [signal, request.signal]) {
    if (source.aborted) controller.abort(source.reason);
    source.addEventListener("abort", () => controller.abort(source.reason));
  }
  const copy = new Request(request, { signal: controller.signal });
  // Middleware may have left fields of its own for the caller's `fetch`.
  const extras = Object.entries(request).filter(([name]) => !(name in copy));
  return Object.assign(copy, Object.fromEntries(extras));
}
