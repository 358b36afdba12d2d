import type { TulipError } from "../errors.js";

/** The most that Tulip's sibling `/users` endpoint takes. */
export const DEFAULT_PAGE_SIZE = 200;

export interface PageSize {
  /** The caller's `limit`. */
  wanted: number;
  /** The largest `limit` that the server takes, once it has refused one. */
  upperBound?: number;
}

export function plainLimit({ wanted, upperBound = wanted }: PageSize): number {
  return Math.min(wanted, upperBound);
}

/** One more pays for the seam, unless that alone would take us above the default. */
export function limitWithSeam({ wanted, upperBound }: PageSize): number {
  const limit = wanted === DEFAULT_PAGE_SIZE ? wanted : wanted + 1;
  return Math.min(limit, upperBound ?? limit);
}

/** The smaller limit to try after this error, if it refused `limit` and there is one. */
export function smallerLimit(error: TulipError, limit: number, size: PageSize): number | undefined {
  if (error.errorCode !== "generic.limitParamBounds") return undefined;
  const candidates = [Math.floor(error.details.upperBound), size.wanted];
  return candidates.find((candidate) => candidate >= 1 && candidate < limit);
}
