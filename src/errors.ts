import type { components } from "../generated/openapi.js";
import type { OmittedRecord } from "./endpoint.js";

/**
 * Stands for every code that the spec does not list; at run time it is the server's own string.
 * A plain `string` here would stop `errorCode` from narrowing, and let a misspelt code compile.
 */
declare enum UndocumentedCode {
  /** Never a real value. To test for such a code, use {@link isTulipError}. */
  Placeholder = "(undocumented)",
}

/** The fields of every {@link TulipError}. */
interface Failure<Kind, Code, Details = Record<string, unknown>> extends Error {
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

/** The spec's named schemas. */
type Schemas = components["schemas"];

/** A body's `details`, which an error always has, if only as `{}`. */
type DetailsOf<Body> = "details" extends keyof Body ? NonNullable<Body["details"]> : object;

/** One member for each 400 body in the spec, with that body's code and details. */
type DocumentedError<Body = Schemas["BadRequestError"]> = Body extends { errorCode: infer Code }
  ? Failure<"badRequest", Code, DetailsOf<Body>>
  : never;

/** One member for each kind, for failures with another code or none. */
type UndocumentedError<Code = UndocumentedCode | undefined> =
  | Failure<"badRequest" | "unauthorized" | "forbidden" | "server", Code>
  | Failure<"network" | "timeout" | "unexpectedResponse", Code>
  | Failure<"rateLimited", Code, DetailsOf<Schemas["RateLimitError"]>>;

/** A listing that could not be made whole. */
type IncompleteError = Failure<"incomplete", undefined> & { omitted: OmittedRecord[] };

/**
 * Every failure but the caller's own mistake or abort. It is a real `Error`, and a union that
 * narrows by `errorCode` and by `kind`. {@link Failure} lists its fields.
 *
 * @example
 * ```ts
 * import { createUserGroupsClient } from "tulip-user-groups";
 *
 * const { error } = await createUserGroupsClient().list({ limit: 5000 });
 * if (error?.errorCode === "generic.limitParamBounds") console.log(error.details.upperBound);
 * ```
 */
export type TulipError = DocumentedError | UndocumentedError | IncompleteError;

/** The member of {@link TulipError} that a code selects. */
type ErrorWithCode<Code> = Code extends DocumentedError["errorCode"]
  ? Extract<DocumentedError, { errorCode: Code }>
  : UndocumentedError<UndocumentedCode>;

type Fields = Partial<Failure<never, string, object>>;

/** Registered, so that the ES module and the CommonJS copy recognise each other's errors. */
const BRAND = Symbol.for("TulipError");

/** The message becomes one line of under 500 characters, whatever a server put in it. */
export function tulipError(kind: TulipError["kind"], text: string, fields?: Fields): TulipError {
  const error = new Error(text.slice(0, 499).replace(/\p{Cc}+/gu, " "));
  Object.assign(error, { name: "TulipError", kind, details: {}, ...fields, [BRAND]: true });
  // Which details go with which code is the spec's promise, and is not checked at run time.
  return error as TulipError;
}

/** A copy with these fields changed. One that is given as `undefined` is left out. */
export function amend(
  error: TulipError,
  fields: Partial<Pick<TulipError, "resumeOffset" | "omitted">>,
): TulipError {
  const copy = Object.assign(tulipError(error.kind, error.message), error, fields);
  if (copy.resumeOffset === undefined) delete copy.resumeOffset;
  if (copy.omitted === undefined) delete copy.omitted;
  return copy;
}

/**
 * Tells whether a caught value is a {@link TulipError}.
 *
 * @example
 * ```ts
 * import { createUserGroupsClient, isTulipError } from "tulip-user-groups";
 *
 * try {
 *   await createUserGroupsClient().paginate().toArray();
 * } catch (caught) {
 *   if (isTulipError(caught)) console.log(caught.kind);
 *   if (isTulipError(caught, "http.multiValueHeader")) console.log(caught.details.headerName);
 * }
 * ```
 */
export function isTulipError(value: unknown): value is TulipError;
/** Tells whether it is a {@link TulipError} with this `errorCode`, documented or not. */
export function isTulipError<Code extends DocumentedError["errorCode"] | (string & {})>(
  value: unknown,
  errorCode: Code,
): value is ErrorWithCode<Code>;
export function isTulipError(value: unknown, errorCode?: string): boolean {
  const fields = Object(value) as { errorCode?: unknown };
  return BRAND in fields && (errorCode === undefined || fields.errorCode === errorCode);
}
