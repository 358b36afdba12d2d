// A spec like the real one, but smaller. A test of it holds whatever the owner does to that one.
import { PATH } from "../fake/endpoint.js";
import { errorSchema, objectOf, optional, ref, specOf } from "../spec-edits.js";

const TEXT = { type: "string" };

const parameter = (name: string, type: string) => ({ name, in: "query", schema: { type } });
const response = (schema: string) => ({
  description: "Made up.",
  content: { "application/json": { schema: ref(schema) } },
});

const parameters = {
  limit: parameter("limit", "integer"),
  offset: parameter("offset", "integer"),
  search: parameter("search", "string"),
  archived: parameter("archived", "boolean"),
};

const responses = {
  Page: response("UserGroupPage"),
  BadRequest: response("BadRequestError"),
  Unauthorized: response("ApiError"),
  TooManyRequests: response("RateLimitError"),
  InternalError: response("ApiError"),
};

const schemas = {
  UserGroupPage: optional({
    items: { type: "array", items: ref("UserGroup") },
    count: { type: "number" },
    nextPage: ref("PageLink"),
    prevPage: ref("PageLink"),
    errors: { type: "array", items: ref("PaginatedItemError") },
  }),
  PageLink: { type: ["string", "null"] },
  UserGroup: {
    ...optional({
      name: TEXT,
      avatar: TEXT,
      assignedUsersCount: { type: "number" },
      created: ref("Change"),
      archived: ref("Change"),
    }),
    required: ["name"],
  },
  Change: objectOf({ at: TEXT, by: ref("ActorMetadata") }),
  ActorMetadata: objectOf({ type: { ...TEXT, enum: ["user", "client"] } }),
  ApiError: errorSchema({}),
  PaginatedItemError: errorSchema({}, { id: TEXT }),
  RateLimitError: {
    ...errorSchema({}),
    properties: { ...errorSchema({}).properties, details: optional({ details: TEXT }) },
  },
  BadRequestError: { oneOf: [ref("InvalidParamsError"), ref("InvalidFilterError")] },
  InvalidParamsError: errorSchema({ const: "generic.invalidParams" }),
  InvalidFilterError: errorSchema({ const: "userGroups.invalidFilter" }),
};

const get = {
  operationId: "listUserGroups",
  parameters: Object.keys(parameters).map((name) => ref(name, "parameters")),
  responses: {
    200: ref("Page", "responses"),
    400: ref("BadRequest", "responses"),
    401: ref("Unauthorized", "responses"),
    429: ref("TooManyRequests", "responses"),
    500: ref("InternalError", "responses"),
  },
};

const DOCUMENT = {
  openapi: "3.1.0",
  info: { title: "Test", version: "1" },
  paths: { [PATH]: { get } },
  components: { parameters, responses, schemas },
};

/** A fresh copy, in which no object stands in two places. */
export const smallSpec = () => specOf(JSON.parse(JSON.stringify(DOCUMENT)));
