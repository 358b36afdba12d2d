import type {
  DocumentedError,
  Failure,
  IncompleteError,
  UndocumentedCode,
  UndocumentedError,
} from "./failure.js";

/**
 * A failed request, or an incomplete listing. It is a real `Error`, and its type narrows when you
 * test `errorCode` or `kind`. {@link Failure} lists its fields, and the Errors guide has
 * [the kinds](../docs/errors.md#kinds), [the codes](../docs/errors.md#codes) and
 * [their details](../docs/errors.md#details).
 *
 * @example
 * ```ts
 * import { createUserGroupsClient } from "tulip-user-groups";
 *
 * const { error } = await createUserGroupsClient().list({ limit: 5000 });
 * if (error?.errorCode === "generic.limitParamBounds") {
 *   console.log(error.details.upperBound);
 * }
 * ```
 */
export type TulipError = DocumentedError | UndocumentedError | IncompleteError;

/** The members that a kind or a code selects. */
type Selected<Name> = Name extends TulipError["kind"]
  ? Extract<TulipError, { kind: Name }>
  : Name extends DocumentedError["errorCode"]
    ? Extract<DocumentedError, { errorCode: Name }>
    : UndocumentedError<UndocumentedCode>;

/** Like `Partial`, but a field may be `undefined` under `exactOptionalPropertyTypes` too. @inline */
type Optional<Type> = { [Name in keyof Type]?: Type[Name] | undefined };

/** @inline */
type Fields = Optional<Omit<Failure<never, string, object>, "kind" | "name" | "message" | "stack">>;

/** The type of {@link TulipError} as a value. */
export interface TulipErrorConstructor {
  /** Makes an error. `details` defaults to `{}`. For kind `incomplete`, `omitted` defaults to `[]`. */
  new <Kind extends TulipError["kind"]>(
    message: string,
    fields: { kind: Kind } & Fields,
  ): Extract<TulipError, { kind: Kind }>;
  /** Makes `instanceof` agree with {@link isTulipError}. */
  [Symbol.hasInstance](value: unknown): value is TulipError;
  /** What `instanceof` narrows to before TypeScript 5.3. */
  readonly prototype: TulipError;
}

/** Registered, so that the ES module and the CommonJS copy recognise each other's errors. */
const BRAND = Symbol.for("TulipError");

/**
 * Use it with `instanceof`, or to make errors in your own tests. `instanceof` works even if a
 * program loads the package both by `import` and by `require`.
 *
 * {@link Failure} lists an error's fields, and the Errors guide has
 * [the kinds](../docs/errors.md#kinds), [the codes](../docs/errors.md#codes) and
 * [their details](../docs/errors.md#details).
 *
 * @example
 * ```ts
 * import { TulipError } from "tulip-user-groups";
 *
 * const caught: unknown = new TulipError("No access", { kind: "unauthorized" });
 * if (caught instanceof TulipError) console.log(caught.kind);
 * ```
 */
export const TulipError = class TulipError extends Error {
  constructor(message: string, fields?: { kind?: unknown } & Fields) {
    super(message);
    if (typeof fields?.kind !== "string") {
      throw new TypeError('kind is missing. Pass it as in { kind: "server" }, after the message.');
    }
    const { kind, details = {}, omitted = [] } = fields;
    Object.assign(this, fields, { name: "TulipError", details, [BRAND]: true });
    if (kind === "incomplete") Object.assign(this, { omitted });
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must not claim every TulipError for its own.
    return this === TulipError ? isTulipError(value) : super[Symbol.hasInstance](value);
  }

  /** An Error's `message` is not enumerable, so JSON.stringify would drop it. */
  toJSON(): object {
    return Object.assign({ name: this.name, message: this.message }, this);
  }
  // A class cannot be a union. Which details go with which code is the spec's promise, unchecked.
} as unknown as TulipErrorConstructor;

/** The message becomes one line of under 500 characters, whatever a server put in it. */
export function tulipError(kind: TulipError["kind"], text: string, fields?: Fields): TulipError {
  const line = text.slice(0, 499).replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, " ");
  return new TulipError(line, { kind, ...fields });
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
 *   if (isTulipError(caught, "incomplete")) console.log(caught.omitted.length);
 *   if (isTulipError(caught, "http.multiValueHeader")) {
 *     console.log(caught.details.headerName);
 *   }
 * }
 * ```
 */
export function isTulipError(value: unknown): value is TulipError;
/** Tells whether a caught value is a {@link TulipError} with this `kind` or this `errorCode`. */
export function isTulipError<
  Name extends TulipError["kind"] | DocumentedError["errorCode"] | (string & {}),
>(value: unknown, kindOrCode: Name): value is Selected<Name>;
export function isTulipError(value: unknown, kindOrCode?: string): boolean {
  const fields = Object(value) as { kind?: unknown; errorCode?: unknown };
  if (!(BRAND in fields)) return false;
  return kindOrCode === undefined || fields.kind === kindOrCode || fields.errorCode === kindOrCode;
}
