// The members of the TulipError union, derived from the spec.
import type { components } from "../generated/openapi.js";
import type { OmittedRecord } from "./endpoint.js";

/**
 * The type of every code that the spec does not list. At run time, it is the server's own string.
 * A plain `string` here would stop `errorCode` from narrowing, and let a misspelt code compile.
 */
export declare enum UndocumentedCode {
  /** No error has this value. To test for an unlisted code, use {@link isTulipError}. */
  Placeholder = "(undocumented)",
}

/** The fields of every {@link TulipError}. */
export interface Failure<Kind, Code, Details = Record<string, unknown>> extends Error {
  /** What sort of failure this is. It also covers those for which Tulip documents no code. */
  kind: Kind;
  /** The code exactly as the server sent it, or `undefined` if it sent none. */
  errorCode: Code;
  /** The details that the server sent, or `{}` if it sent none. */
  details: Details;
  /** The HTTP status, if the server answered. */
  status?: number;
  /** Whether trying again may help. If the server's answer says so either way, this is its value. */
  retryable?: boolean;
  /** The wait that the server asked for in its `Retry-After` header, in milliseconds. */
  retryAfterMs?: number;
  /**
   * Where a failed `paginate` stopped. Passing it as `offset` saves requests, but can miss a group
   * with no error if the list has changed since, and can repeat groups. It is safer to list again.
   */
  resumeOffset?: number;
  /** The records that the server left out. Only an error of kind `incomplete` has this field. */
  omitted?: OmittedRecord[];
}

/** @inline */
type Schemas = components["schemas"];

/** A body's `details`, which an error always has, if only as `{}`. */
type DetailsOf<Body> = "details" extends keyof Body ? NonNullable<Body["details"]> : object;

/** An error with one of the spec's 400 codes. Each code has its own type of `details`. */
export type DocumentedError<Body = Schemas["BadRequestError"]> = Body extends {
  errorCode: infer Code;
}
  ? Failure<"badRequest", Code, DetailsOf<Body>>
  : never;

/** A failed request whose code the spec does not list, or that has no code. */
export type UndocumentedError<Code = UndocumentedCode | undefined> =
  | Failure<"badRequest", Code>
  | Failure<"unauthorized", Code>
  | Failure<"forbidden", Code>
  | Failure<"rateLimited", Code, DetailsOf<Schemas["RateLimitError"]>>
  | Failure<"server", Code>
  | Failure<"network", Code>
  | Failure<"timeout", Code>
  | Failure<"unexpectedResponse", Code>;

/** The error of a listing or a lookup that may be missing groups. */
export type IncompleteError = Failure<"incomplete", undefined> & { omitted: OmittedRecord[] };
