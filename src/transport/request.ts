// What every Request must have, whatever the runtime and the middleware.

const ALWAYS = {
  redirect: "manual",
  // Within one render, Next.js answers a repeated GET from memory unless this is set. A retry or a
  // second pass would then never reach the server.
  keepalive: true,
} satisfies RequestInit;

/**
 * Frameworks such as Next.js 14 also put a cache behind `fetch`, which would serve an old list.
 * Some runtimes, such as Cloudflare Workers before 2024-11-11, throw on the field that turns it off.
 */
export function requestDefaults(url: string): Pick<RequestInit, keyof typeof ALWAYS | "cache"> {
  try {
    new Request(url, { cache: "no-store" });
    return { ...ALWAYS, cache: "no-store" };
  } catch {
    return ALWAYS;
  }
}

/**
 * Copies a Request that middleware made, and puts back what it may have lost. That includes the tie
 * to our signal, which in Node the next garbage collection can cut.
 */
export function withGuards(request: Request, signal: AbortSignal): Request {
  const controller = new AbortController();
  for (const source of [signal, request.signal]) {
    if (source.aborted) controller.abort(source.reason);
    source.addEventListener("abort", () => controller.abort(source.reason));
  }
  // Middleware may choose another cache mode, but a Request made from just a URL has not chosen one.
  const madeAnew = request.redirect !== "manual" && request.cache === "default";
  const init = madeAnew ? requestDefaults(request.url) : ALWAYS;
  const copy = new Request(request, { ...init, signal: controller.signal });
  // Middleware may have left fields of its own for the caller's `fetch`.
  const extras = Object.entries(request).filter(([name]) => !(name in copy));
  return Object.assign(copy, Object.fromEntries(extras));
}
