// The errors of a listing that could not be made whole.
import type { OmittedRecord } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";

const MAX_IDS_SHOWN = 3;

/** `reason` says why the last pass was not accepted. */
export function passError(
  reason: string,
  fields: { retryable: boolean; omitted: OmittedRecord[] },
): TulipError {
  const advice = fields.retryable
    ? "The list may be changing, so list it again."
    : "Listing it again at once is unlikely to help, but a larger limit in paginate may.";
  return tulipError("incomplete", `The listing is incomplete: ${reason}. ${advice}`, fields);
}

export function omissionError(omitted: OmittedRecord[]): TulipError {
  const shown = omitted.slice(0, MAX_IDS_SHOWN).map((entry) => entry.details?.id ?? "no ID");
  if (omitted.length > MAX_IDS_SHOWN) shown.push("...");
  const reason = `the server omitted ${omitted.length} record(s) (${shown.join(", ")})`;
  const advice = "Read error.omitted for the reasons, or pass onOmitted to go on without them.";
  // Nothing has checked the type of an entry's flag, and the text "false" is truthy.
  const flags: unknown[] = omitted.map((entry) => entry.retryable);
  const fields = flags.every((flag) => flag === true) ? { omitted, retryable: true } : { omitted };
  return tulipError("incomplete", `The listing is incomplete: ${reason}. ${advice}`, fields);
}
