// What every Request must have, whatever the runtime and the middleware.

type Fields = Pick<RequestInit, "redirect" | "keepalive" | "cache">;

/**
 * Within one render, Next.js answers a repeated GET from memory unless it has `keepalive`. A retry
 * or a second pass would then never reach the server. Browsers go without it: Chromium keeps the
 * connection of such a request open long after an abort.
 */
function fixedFields(): Fields {
  // A bundle may shim `process`, and a server `document`. A browser's user agent tells them apart.
  const onServer =
    "process" in globalThis && !globalThis.navigator?.userAgent?.startsWith("Mozilla/");
  return onServer ? { redirect: "manual", keepalive: true } : { redirect: "manual" };
}

/**
 * Frameworks such as Next.js 14 also put a cache behind `fetch`, which would serve an old list.
 * Some runtimes, such as Cloudflare Workers before 2024-11-11, throw on the field that turns it off.
 */
export function requestDefaults(url: string): Fields {
  try {
    new Request(url, { cache: "no-store" });
    return { ...fixedFields(), cache: "no-store" };
  } catch {
    return fixedFields();
  }
}

/** Keeps middleware's Request alive as long as its copy. In Node, its signal works only that long. */
const originals = new WeakMap<Request, Request>();

/**
 * Copies a Request that middleware made, and puts back what it may have lost. That includes the tie
 * to our signal, which in Node the next garbage collection can cut. The copy follows both signals
 * until `ended` aborts.
 */
export function withGuards(request: Request, signal: AbortSignal, ended: AbortSignal): Request {
  // Middleware may choose another cache mode, but a Request made from just a URL has not chosen one.
  const madeAnew = request.redirect !== "manual" && request.cache === "default";
  const init = madeAnew ? requestDefaults(request.url) : fixedFields();
  const copy = new Request(request, { ...init, signal: anyOf([signal, request.signal], ended) });
  originals.set(copy, request);
  // Middleware may have left fields of its own for the caller's `fetch`.
  for (const name of Object.keys(request)) {
    if (!(name in copy)) Reflect.set(copy, name, Reflect.get(request, name));
  }
  return copy;
}

/** The edge runtime of Next.js has no `AbortSignal.any`. */
function anyOf(signals: AbortSignal[], ended: AbortSignal): AbortSignal {
  const controller = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) controller.abort(signal.reason);
    // In Bun, a Request has the very signal that it was given, which may live as long as the program.
    signal.addEventListener("abort", () => controller.abort(signal.reason), { signal: ended });
  }
  return controller.signal;
}
