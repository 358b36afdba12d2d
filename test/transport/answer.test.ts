import { PATH } from "../fake/endpoint.js";
import type { Reply } from "../fake/replies.js";
import { serve } from "../harness.js";

async function errorFor(reply: Reply) {
  const { client } = await serve({ intercept: () => reply }, { maxRetries: 0 });
  const { data, error } = await client.list();
  expect(data).toBeUndefined();
  await expect(client.paginate().toArray()).rejects.toMatchObject({ kind: error?.kind });
  return error!;
}

test.each([
  ["a login page", "<!doctype html><title>Sign in</title>"],
  ["empty", ""],
  ["cut JSON", '{"items":['],
  ["null", "null"],
  ["an array", []],
  ["without items", { count: 0 }],
  ["with items that are no list", { items: {} }],
  ["with a null item", { items: [null] }],
  ["with an item that has no ID", { items: [{ name: "A" }] }],
  ["with errors that are no list", { items: [], errors: { id: "a" } }],
  ["with a count that is text", { items: [], count: "3" }],
  ["with a link that is an object", { items: [], nextPage: { offset: 1 } }],
])("a 200 that is %s is an unexpectedResponse", async (_, body) => {
  expect(await errorFor({ status: 200, body })).toMatchObject({
    kind: "unexpectedResponse",
    status: 200,
  });
});

describe.each([
  [200, "unexpectedResponse"],
  [400, "badRequest"],
  [401, "unauthorized"],
  [403, "forbidden"],
  [404, "unexpectedResponse"],
  [429, "rateLimited"],
  [500, "server"],
  [503, "server"],
  [999, "unexpectedResponse"],
])("a %i is %s", (status, kind) => {
  test("with an undocumented code, verbatim", async () => {
    const error = await errorFor({ status, body: { errorCode: "BadRequestMissingWorkspace" } });
    expect(error).toMatchObject({ kind, status, errorCode: "BadRequestMissingWorkspace" });
    expect(error.details).toEqual({});
  });

  test.each([
    ["no body", ""],
    ["text", "upstream unhappy"],
    ["long HTML", `<p>${"x".repeat(9000)}</p>`],
    ["a long message", { message: "\u001b[2J\n".repeat(900) }],
    ["fields of the wrong types", { errorCode: 7, message: {}, details: ["x"], retryable: "no" }],
  ])("with %s", async (_, body) => {
    const error = await errorFor({ status, body });
    expect([error.kind, error.errorCode, error.details]).toEqual([kind, undefined, {}]);
    expect(error.message).toMatch(/^HTTP \d+\P{Cc}+$/u);
    expect(error.message.length).toBeLessThan(500);
  });
});

test.each([204, 206, 304])("a %i is no page, whatever it holds", async (status) => {
  expect(await errorFor({ status, body: { items: [] } })).toMatchObject({
    kind: "unexpectedResponse",
    status,
  });
});

test.each([301, 302, 307, 308])(
  "a %i is not followed, and says where it pointed",
  async (status) => {
    const { fake: other } = await serve();
    const Location = other.settings.baseUrl + PATH;
    const error = await errorFor({ status, headers: { Location } });
    expect(error).toMatchObject({
      kind: "unexpectedResponse",
      message: expect.stringContaining(Location),
    });
    expect(other.requests).toEqual([]);
  },
);
