// ts-jest compiles this file, so a wrong type fails it, and so does an unused @ts-expect-error.
import { expectTypeOf } from "expect-type";
import type { PATH } from "../src/endpoint.js";
import {
  isTulipError,
  type paths,
  TulipError,
  type UserGroup,
  type UserGroupPage,
} from "../src/index.js";
import { serve } from "./harness.js";

async function boundsError() {
  const { client } = await serve({ upperBound: 7 });
  return (await client.list({ limit: 8 })).error!;
}

test("errorCode narrows details, for each code of the reference page", async () => {
  const error = await boundsError();
  let bound;
  switch (error.errorCode) {
    case "generic.limitParamBounds":
      expectTypeOf(error.details.upperBound).toEqualTypeOf<number>();
      bound = error.details.upperBound;
      break;
    case "http.multiValueHeader":
      expectTypeOf(error.details.headerName).toEqualTypeOf<string>();
      break;
    case "generic.customerIdRequired":
    case "generic.workspaceIdRequired":
    case "generic.invalidParams":
    case "http.invalidBodyJson":
    case "http.invalidHeaders":
    case "generic.limitParamNonNegativeInt":
    case "generic.offsetParamNonNegativeInt":
    case "userGroups.invalidFilter":
      expectTypeOf(error.details).not.toHaveProperty("upperBound");
      break;
    // @ts-expect-error A misspelt code.
    case "generic.limitParamBound":
      break;
    default:
      expectTypeOf(error).not.toBeNever();
      expectTypeOf(error.errorCode).toExtend<string | undefined>();
  }
  expect(bound).toBe(7);
});

test("a code that only a 400 has is of kind badRequest, and of no other", async () => {
  type Responses = paths[typeof PATH]["get"]["responses"];
  type CodesOf<Response> = Response extends { content: infer Types }
    ? In<Types[keyof Types]>
    : never;
  type In<Body> = Body extends { errorCode?: infer Code } ? Listed<Code> : never;
  type Listed<Code> = string extends Code ? never : Code;
  // An owner may find that a 400's code comes with another status too.
  type Elsewhere = CodesOf<Responses[Exclude<keyof Responses, 400>]>;
  type Only400 = Exclude<CodesOf<Responses[400]>, Elsewhere>;

  expectTypeOf<Extract<TulipError, { errorCode: Only400 }>["kind"]>().toEqualTypeOf<"badRequest">();
  expect((await boundsError()).kind).toBe("badRequest");
});

test("kind narrows too", async () => {
  const error = await boundsError();
  if (error.kind === "rateLimited")
    expectTypeOf(error.details.details).toEqualTypeOf<string | undefined>();
  if (error.kind === "incomplete")
    expectTypeOf(error.omitted[0]?.details?.id).toEqualTypeOf<string | undefined>();
  // @ts-expect-error Details need narrowing first.
  expect(error.details.upperBound).toBe(7);
  // @ts-expect-error A misspelt kind.
  expect(error.kind === "badrequest").toBe(false);
});

test("isTulipError narrows by any code, and a miss rules out no other", async () => {
  const caught: unknown = await boundsError();
  if (isTulipError(caught, "fake.internal")) {
    expectTypeOf(caught).not.toBeNever();
    expectTypeOf(caught.errorCode).toExtend<string>();
  }
  if (!isTulipError(caught)) throw caught;
  expectTypeOf(caught).toEqualTypeOf<TulipError>();
  if (!isTulipError(caught, "fake.internal")) expectTypeOf(caught).toEqualTypeOf<TulipError>();
  expect(isTulipError(caught, "generic.limitParamBounds") && caught.details.upperBound + 1).toBe(8);
});

test("every kind has a member of its own", () => {
  type Missing<Kind> = Kind extends unknown
    ? [Extract<TulipError, { kind: Kind }>] extends [never]
      ? Kind
      : never
    : never;
  expectTypeOf<Missing<TulipError["kind"]>>().toBeNever();

  const made = new TulipError("Short", { kind: "incomplete" });
  expectTypeOf(made.kind).toEqualTypeOf<"incomplete">();
  // @ts-expect-error A misspelt kind.
  expect(new TulipError("No", { kind: "unauthorised" }).details).toEqual({});
});

test("instanceof narrows, and so does isTulipError by kind", async () => {
  const caught: unknown = await boundsError();
  if (isTulipError(caught, "incomplete")) expectTypeOf(caught.omitted).toBeArray();
  if (isTulipError(caught, "timeout")) expectTypeOf(caught.kind).toEqualTypeOf<"timeout">();
  if (!(caught instanceof TulipError)) throw caught;
  expectTypeOf(caught).toEqualTypeOf<TulipError>();
  expect(caught.errorCode === "generic.limitParamBounds" && caught.details.upperBound).toBe(7);
});

test("ruling out error leaves data, and every parameter is optional and typed", async () => {
  const { client } = await serve();
  const { data, error, response } = await client.list({});
  // @ts-expect-error There may be no data.
  expect(data.count).toBe(450);
  if (error) throw error;
  expectTypeOf(data).toEqualTypeOf<UserGroupPage>();
  expectTypeOf(response).toEqualTypeOf<Response>();
  expectTypeOf(client.paginate().toArray).returns.resolves.toEqualTypeOf<UserGroup[]>();
  // @ts-expect-error An unknown parameter.
  await expect(client.list({ serach: "x" })).rejects.toThrow("serach");
  // @ts-expect-error A parameter of the wrong type.
  await client.list({ limit: "10" });
  // @ts-expect-error A misspelt path.
  await client.raw.GET("/api/users/v1/user-group");
});
