// The members of the TulipError union, derived from the spec.
import type { components } from "../generated/openapi.js";
import type { OmittedRecord } from "./endpoint.js";

/**
 * Stands for every code that the spec does not list; at run time it is the server's own string.
 * A plain `string` here would stop `errorCode` from narrowing, and let a misspelt code compile.
 */
export declare enum UndocumentedCode {
  /** Never a real value. To test for such a code, use {@link isTulipError}. */
  Placeholder = "(undocumented)",
}

/** The fields of every {@link TulipError}. */
export interface Failure<Kind, Code, Details = Record<string, unknown>> extends Error {
  /** What sort of failure this is. It also covers those for which Tulip documents no code. */
  kind: Kind;
  /** The server's code, verbatim, documented or not; `undefined` where it sent none. */
  errorCode: Code;
  /** The server's details; `{}` where it sent none. */
  details: Details;
  /** The HTTP status, where the server gave one. */
  status?: number;
  /** Whether the request may be repeated: the server's word, or else our own judgement. */
  retryable?: boolean;
  /** How long the server's `Retry-After` header asked us to wait. */
  retryAfterMs?: number;
  /** Set by `paginate`: pass it as `offset` to go on, missing nothing. Some groups may repeat. */
  resumeOffset?: number;
  /** For kind `incomplete`: the entries of the records that the server left out. */
  omitted?: OmittedRecord[];
}

/** @inline */
type Schemas = components["schemas"];

/** A body's `details`, which an error always has, if only as `{}`. */
type DetailsOf<Body> = "details" extends keyof Body ? NonNullable<Body["details"]> : object;

/** One member for each 400 body in the spec, with that body's code and details. */
export type DocumentedError<Body = Schemas["BadRequestError"]> = Body extends {
  errorCode: infer Code;
}
  ? Failure<"badRequest", Code, DetailsOf<Body>>
  : never;

/** One member for each kind, for failures with another code or none. */
export type UndocumentedError<Code = UndocumentedCode | undefined> =
  | Failure<"badRequest", Code>
  | Failure<"unauthorized", Code>
  | Failure<"forbidden", Code>
  | Failure<"rateLimited", Code, DetailsOf<Schemas["RateLimitError"]>>
  | Failure<"server", Code>
  | Failure<"network", Code>
  | Failure<"timeout", Code>
  | Failure<"unexpectedResponse", Code>;

/** A listing that could not be made whole. */
export type IncompleteError = Failure<"incomplete", undefined> & { omitted: OmittedRecord[] };
