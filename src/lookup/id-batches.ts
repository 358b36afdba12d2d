// Cuts a list of IDs into filters that fit in a URL.
import { idFilter } from "./id-filter.js";

/** Many gateways refuse a longer URL by default. */
const MAX_URL_LENGTH = 2048;
/** An ID that fits in no batch is still tried alone, in a URL of up to this length. */
const MAX_LONE_URL_LENGTH = 4096;
/** For the endpoint's path and the other parameters, a cursor included. */
const RESERVED_LENGTH = 400;

const SEPARATOR_LENGTH = sentLength(" or ");

export function toFilters(ids: Set<string>, baseUrl: string): string[] {
  const batches: { ids: string[]; urlLength: number }[] = [];
  for (const id of ids) {
    const termLength = sentLength(idFilter([id]));
    const batch = batches.at(-1);
    if (batch && batch.urlLength + SEPARATOR_LENGTH + termLength <= MAX_URL_LENGTH) {
      batch.ids.push(id);
      batch.urlLength += SEPARATOR_LENGTH + termLength;
    } else {
      batches.push({ ids: [id], urlLength: baseUrl.length + RESERVED_LENGTH + termLength });
    }
  }
  if (batches.some(({ urlLength }) => urlLength > MAX_LONE_URL_LENGTH)) {
    throw new RangeError(`ids must each fit in a URL of ${MAX_LONE_URL_LENGTH} characters.`);
  }
  return batches.map((batch) => idFilter(batch.ids));
}

/** encodeURIComponent leaves `'` alone, but the URL parser does not. */
function sentLength(text: string): number {
  return encodeURIComponent(text).replaceAll("'", "%27").length;
}
