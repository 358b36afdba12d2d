// The two errors of a listing that could not be made whole.
import type { OmittedRecord } from "../endpoint.js";
import { type TulipError, tulipError } from "../errors.js";
import { type Pass, tallyOf } from "./pass.js";
import type { Doubt } from "./verdict.js";

const MAX_IDS_SHOWN = 3;

export function doubtError(doubt: Doubt, pass: Pass, omitted: OmittedRecord[]): TulipError {
  const { reason, retryable } = doubt;
  const got = `got ${tallyOf(pass)}${pass.count === undefined ? "" : ` of ${pass.count}`}`;
  const advice = retryable ? "Try again later." : "Try another limit.";
  const message = `The listing is incomplete: ${reason} (${got}). ${advice}`;
  return tulipError("incomplete", message, { omitted, retryable });
}

export function omissionError(omitted: OmittedRecord[]): TulipError {
  const shown = omitted.slice(0, MAX_IDS_SHOWN).map((entry) => entry.details?.id ?? "no ID");
  if (omitted.length > MAX_IDS_SHOWN) shown.push("...");
  const reason = `the server omitted ${omitted.length} record(s) (${shown.join(", ")})`;
  const message = `The listing is incomplete: ${reason}. See omitted, or pass onOmitted.`;
  return tulipError("incomplete", message, { omitted });
}
