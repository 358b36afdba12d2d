// The members of the TulipError union, derived from the spec.
import type { components, paths } from "../generated/openapi.js";
import type { OmittedRecord, PATH } from "./endpoint.js";

/**
 * The type of every code that the spec does not list. At run time, it is the server's own string.
 * A plain `string` here would stop `errorCode` from narrowing, and let a misspelt code compile.
 */
export declare enum UndocumentedCode {
  /** No error has this value. To test for an unlisted code, use {@link isTulipError}. */
  Placeholder = "(undocumented)",
}

/**
 * The fields of every {@link TulipError}. It also has these two fields of an `Error`:
 *
 * - `message` is one line that says what went wrong and what to do.
 * - `cause` is set for the kind `network`. It holds what `fetch` threw, or what broke off the body,
 *   with your secret hidden.
 */
export interface Failure<Kind, Code, Details = Record<string, unknown>> extends Error {
  /**
   * What sort of failure this is, even where Tulip documents no code. It is one of
   * [the kinds](../docs/errors.md#kinds).
   */
  kind: Kind;
  /**
   * The code exactly as the server sent it, or `undefined` if it sent none. See
   * [the known codes](../docs/errors.md#codes).
   */
  errorCode: Code;
  /**
   * The details that the server sent, or `{}` if it sent none. See
   * [the fields and their types](../docs/errors.md#details).
   */
  details: Details;
  /** The HTTP status, if the server answered. */
  status?: number;
  /** Whether trying again may help. If the server's answer says so either way, this is its value. */
  retryable?: boolean;
  /** The wait that the server asked for in its `Retry-After` header, in milliseconds. */
  retryAfterMs?: number;
  /** The records that the server left out. Only an error of kind `incomplete` has this field. */
  omitted?: OmittedRecord[];
}

/**
 * An error whose code the spec lists. Each code has the `kind` of its status, and its own type of
 * `details`. The Errors guide [lists the codes](../docs/errors.md#codes) and
 * [their details](../docs/errors.md#details).
 */
export type DocumentedError = ErrorsByStatus[keyof Responses];

/** A failed request whose code the spec does not list, or that has no code. */
export type UndocumentedError<Code = UndocumentedCode | undefined> =
  | Failure<"badRequest", Code>
  | Failure<"unauthorized", Code>
  | Failure<"forbidden", Code>
  | Failure<"rateLimited", Code, RateLimitDetails>
  | Failure<"server", Code>
  | Failure<"network", Code>
  | Failure<"timeout", Code>
  | Failure<"unexpectedResponse", Code>;

/** The error of a listing or a lookup that may be missing groups. */
export type IncompleteError = Failure<"incomplete", undefined> & { omitted: OmittedRecord[] };

// From the spec's responses to the members of DocumentedError

type Responses = paths[typeof PATH]["get"]["responses"];

type ErrorsByStatus = {
  [Status in keyof Responses]: ErrorsOf<KindOf<Status>, BodyOf<Responses[Status]>>;
};

type BodyOf<Response> = Response extends { content: infer Types } ? Types[keyof Types] : never;

/** A body whose `errorCode` is an open string gives none. */
type ErrorsOf<Kind, Body> = Body extends { errorCode?: infer Code }
  ? string extends Code
    ? never
    : OneForEach<Kind, Code & string, Body>
  : never;

/** Splits an `enum` of codes, and the kinds of a range of statuses, so that each can be selected. */
type OneForEach<Kind, Code, Body> = Kind extends unknown
  ? Code extends unknown
    ? Failure<Kind, Code, DetailsByKind<Kind, Body>>
    : never
  : never;

/** The statuses that have a kind of their own. */
export interface Kinds {
  400: "badRequest";
  401: "unauthorized";
  403: "forbidden";
  429: "rateLimited";
}

/** What `kindOf` gives at run time. A spec may also write `4XX`, `5XX` and `default`. */
type KindOf<Status extends keyof Responses> = Status extends keyof Kinds
  ? Kinds[Status]
  : `${Status}` extends `5${string}`
    ? "server"
    : "unexpectedResponse" | KindsInRange<Status>;

type KindsInRange<Status> =
  | (Status extends "4XX" | "default" ? Kinds[keyof Kinds] : never)
  | (Status extends "default" ? "server" : never);

/** A program that tests only `kind` can read `details` too, and a new code should not stop it. */
type DetailsByKind<Kind, Body> = Kind extends "badRequest"
  ? DetailsOf<Body>
  : Kind extends "rateLimited"
    ? DetailsOf<Body> & RateLimitDetails
    : DetailsOf<Body, Record<string, unknown>>;

/** A body's `details`, which an error always has, if only as `{}`. */
type DetailsOf<Body, Otherwise = object> = "details" extends keyof Body
  ? NonNullable<Body["details"]>
  : Otherwise;

type RateLimitDetails = DetailsOf<components["schemas"]["RateLimitError"]>;
