import { isTulipError, TulipError } from "../src/index.js";
import { CREDENTIALS } from "./fake/endpoint.js";
import { badRequest, INTERNAL_ERROR, RATE_LIMITED, type Refusal } from "./fake/replies.js";
import { drain, serve } from "./harness.js";

describe("the codes of the reference page", () => {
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

  test("a secret with its quotes left on is sent, and the 401 points to them", async () => {
    const { client } = await serve({}, { apiSecret: `"${CREDENTIALS.apiSecret}"` });
    const { error } = await client.list();
    expect(error).toMatchObject({ status: 401, message: expect.stringContaining("quotes") });
  });

  test("a 403 points to the scope, and to what else can block a request", async () => {
    const { client } = await serve({
      intercept: () => ({ status: 403, body: "<h1>Blocked</h1>" }),
    });
    expect((await client.list()).error?.message).toMatch(
      /Check that the token has the users:read scope\. .*IP allowlist.*firewall/,
    );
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

  test("takes a kind as well", async () => {
    const { client } = await serve({}, { apiSecret: "the-wrong-one" });
    const { error } = await client.list();
    const asked = ["unauthorized", "fake.unauthorized", "forbidden"];
    expect(asked.map((name) => isTulipError(error, name))).toEqual([true, true, false]);
  });

  test("still finds a code that is spelt like a kind", async () => {
    const body = { errorCode: "timeout" };
    const { client } = await serve({ intercept: () => ({ status: 500, body }) });
    expect(isTulipError((await client.list()).error, "timeout")).toBe(true);
  });

  test.each([undefined, null, "text", 1, new Error("x"), { name: "TulipError", errorCode: "a" }])(
    "does not take %p for one",
    (value) => {
      expect([isTulipError(value), isTulipError(value, "a")]).toEqual([false, false]);
      expect((value as unknown) instanceof TulipError).toBe(false);
    },
  );
});

describe("TulipError as a value", () => {
  test("makes an error with the fields given, and the ones that every error has", () => {
    const cause = new Error("why");
    const error = new TulipError("No\naccess", { kind: "unauthorized", status: 401, cause });
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: "TulipError", message: "No\naccess", status: 401, cause });
    expect([error.details, error.errorCode, error.omitted]).toEqual([{}, undefined, undefined]);
    expect(isTulipError(error, "unauthorized")).toBe(true);
    expect(new TulipError("Short", { kind: "incomplete" }).omitted).toEqual([]);
  });

  test.each([undefined, {}, "server"])("refuses %p for its fields", (fields) => {
    expect(() => new TulipError("Oops", fields as never)).toThrow("kind is missing");
  });

  test("instanceof knows what each method fails with", async () => {
    const { client } = await serve({ intercept: () => INTERNAL_ERROR });
    expect((await client.list()).error).toBeInstanceOf(TulipError);
    await expect(client.paginate().toArray()).rejects.toThrow(TulipError);
    await expect(client.getByIds(["a"])).rejects.toThrow(TulipError);
  });

  test("a subclass claims only its own instances", () => {
    class Mine extends (TulipError as new (message: string, fields: never) => Error) {}
    const fields = { kind: "server" } as never;
    expect(new Mine("a", fields)).toBeInstanceOf(Mine);
    expect(new Mine("a", fields)).toBeInstanceOf(TulipError);
    expect(new TulipError("a", fields)).not.toBeInstanceOf(Mine);
  });

  test("JSON keeps the message, beside every field", async () => {
    const { client } = await serve({ intercept: () => INTERNAL_ERROR });
    const { error } = await drain(client.paginate());
    expect(JSON.parse(JSON.stringify(error))).toEqual({
      name: "TulipError",
      message: error!.message,
      kind: "server",
      errorCode: "fake.internal",
      details: {},
      status: 500,
      retryable: false,
    });
  });
});
