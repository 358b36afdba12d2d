import { isTulipError } from "../src/index.js";
import { badRequest, INTERNAL_ERROR, RATE_LIMITED, type Refusal } from "./fake/replies.js";
import { serve } from "./harness.js";

describe("the ten documented codes", () => {
  test.each([
    [{ archived: "maybe" as never }, "generic.invalidParams", {}],
    [{ limit: -1 }, "generic.limitParamNonNegativeInt", {}],
    [{ limit: 51 }, "generic.limitParamBounds", { upperBound: 50 }],
    [{ offset: 1.5 }, "generic.offsetParamNonNegativeInt", {}],
    [{ filter: "name eq 'x'" }, "userGroups.invalidFilter", {}],
  ])("%j earns %s", async (query, errorCode, details) => {
    const { client } = await serve({ upperBound: 50 });
    const { data, error, response } = await client.list(query);
    expect(error).toMatchObject({ kind: "badRequest", errorCode, status: 400, retryable: false });
    expect(error?.details).toEqual(details);
    expect([data, response?.status]).toEqual([undefined, 400]);
  });

  // No request of this client can earn these.
  test.each<Refusal>([
    { errorCode: "generic.customerIdRequired" },
    { errorCode: "generic.workspaceIdRequired" },
    { errorCode: "http.invalidBodyJson" },
    { errorCode: "http.invalidHeaders" },
    { errorCode: "http.multiValueHeader", details: { headerName: "authorization" } },
  ])("$errorCode arrives with its details", async (refusal) => {
    const { client } = await serve({ intercept: () => badRequest(refusal) });
    const { error } = await client.list();
    expect(error).toMatchObject({ kind: "badRequest", details: {}, ...refusal });
    expect(error?.message).toContain(refusal.errorCode);
  });
});

describe("statuses", () => {
  test("wrong credentials point to the key and secret", async () => {
    const { client } = await serve({}, { apiSecret: "the-wrong-one" });
    const { error } = await client.list();
    expect(error).toMatchObject({ kind: "unauthorized", status: 401 });
    expect(error?.message).toMatch(/key and secret/);
  });

  test("a 403 points to the scope", async () => {
    const { client } = await serve({ intercept: () => ({ status: 403 }) });
    expect((await client.list()).error?.message).toContain("users:read");
  });

  test.each([
    ["rateLimited", RATE_LIMITED],
    ["server", INTERNAL_ERROR],
  ])("%s keeps what the body says", async (kind, reply) => {
    const { client } = await serve({ intercept: () => reply });
    const { message, ...fields } = reply.body;
    const { error } = await client.list();
    expect(error).toMatchObject({ kind, status: reply.status, ...fields });
    expect(error?.message).toContain(message);
  });
});

describe("isTulipError", () => {
  test("knows our errors, which are real Errors, by code or not", async () => {
    const { client } = await serve();
    const { error } = await client.list({ limit: -1 });
    expect(error).toBeInstanceOf(Error);
    expect(String(error)).toMatch(/^TulipError: HTTP 400/);
    expect(isTulipError(error)).toBe(true);
    expect(isTulipError(error, "generic.limitParamNonNegativeInt")).toBe(true);
    expect(isTulipError(error, "generic.internal")).toBe(false);
  });

  test.each([undefined, null, "text", 1, new Error("x"), { name: "TulipError", errorCode: "a" }])(
    "does not take %p for one",
    (value) => {
      expect([isTulipError(value), isTulipError(value, "a")]).toEqual([false, false]);
    },
  );
});
