import type { components } from "../../generated/openapi.js";

type Schemas = components["schemas"];

export interface Reply {
  status: number;
  /** A string is sent as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

type Without<Body, Key extends PropertyKey> = Body extends unknown ? Omit<Body, Key> : never;
export type Refusal = Without<Schemas["BadRequestError"], "message" | "retryable">;

export function badRequest(refusal: Refusal): Reply {
  const body: Schemas["BadRequestError"] = {
    ...refusal,
    message: "The fake refuses this request.",
    retryable: false,
  };
  return { status: 400, body };
}

// Tulip documents no codes for these statuses, so the fake's own start with "fake.".

export const UNAUTHORIZED = {
  status: 401,
  body: { errorCode: "fake.unauthorized", message: "Unknown credentials.", retryable: false },
} satisfies Reply & { body: Schemas["ApiError"] };

export const RATE_LIMITED = {
  status: 429,
  body: {
    errorCode: "fake.rateLimited",
    message: "Too many requests.",
    retryable: false,
    details: { details: "The fake's limit was passed." },
  },
} satisfies Reply & { body: Schemas["RateLimitError"] };

export const INTERNAL_ERROR = {
  status: 500,
  body: { errorCode: "fake.internal", message: "The fake failed.", retryable: false },
} satisfies Reply & { body: Schemas["ApiError"] };

export const OUTAGE = { status: 503, headers: { "Retry-After": "0" } } satisfies Reply;

export function omission(id: string | undefined): Schemas["PaginatedItemError"] {
  const body = { errorCode: "generic.internal", message: "Unreadable record.", retryable: false };
  const entry = { ...body, details: { id: id ?? "" } };
  // The client copes with an entry that names no record, even if the spec comes to rule that out.
  if (id === undefined) Reflect.deleteProperty(entry, "details");
  return entry;
}
