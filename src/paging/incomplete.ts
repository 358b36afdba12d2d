// The errors of a listing that could not be made whole.
import type { OmittedRecord } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";
import type { Pass } from "./pass.js";

const MAX_IDS_SHOWN = 3;

/** `reason` says why the last of the passes was not accepted. */
export function passError(
  reason: string,
  passes: Pass[],
  fields: { retryable: boolean; omitted: OmittedRecord[] },
): TulipError {
  const advice = fields.retryable
    ? "The list may be changing, so list it again."
    : "Listing it again will not help, but a larger limit may.";
  const message = `The listing is incomplete: ${reason} (${progressOf(passes)}).`;
  return tulipError("incomplete", `${message} ${advice}`, fields);
}

/** Counts over all passes, since a fault may have emptied the last one, and made its `count` 0. */
function progressOf(passes: Pass[]): string {
  const given = new Set(passes.flatMap(({ groups }) => [...groups]));
  const count = Math.max(...passes.map(({ highestCount = 0 }) => highestCount));
  const start = passes[0]?.start ?? 0;
  const ofCount = count > 0 ? ` of ${count}` : "";
  const fromStart = start > 0 ? `, from offset ${start}` : "";
  return `got ${given.size}${ofCount}${fromStart}`;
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
