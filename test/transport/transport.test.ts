import { AssertionError } from "node:assert";
import { getEventListeners } from "node:events";
import { gzipSync } from "node:zlib";
import { TulipError } from "../../src/index.js";
import { clientWith, misbehave, serve } from "../harness.js";
import { soon, timeOut, until } from "../waits.js";

const MIB = 2 ** 20;

test.each([
  ["the connection drops", (response) => response.destroy()],
  ["the body is cut", (response) => response.write("{", () => response.destroy())],
])("it is a network error when %s, and is retried", async (_, fault) => {
  const { client, fake } = await misbehave(fault, { maxRetries: 1 });
  const { error } = await soon(client.list());
  expect(error).toMatchObject({ kind: "network", retryable: true, details: {} });
  await until(() => fake.requests.length === 2 && fake.open.size === 0);
});

test.each([
  ["nothing comes", () => {}, undefined],
  ["the body stalls", (response) => response.write("{"), 200],
  ["an error's body stalls", (response) => response.writeHead(500).write("{"), 500],
])("it is a timeout error when %s, and is retried", async (_, fault, status) => {
  const { client, fake } = await misbehave(fault, { maxRetries: 1 });
  let answers = 0;
  client.raw.use({ onResponse: () => void answers++ });
  const result = client.list();
  for (const attempt of [1, 2]) {
    await until(() => (status ? answers : fake.requests.length) === attempt);
    timeOut();
  }
  const { error } = await soon(result);
  expect(error).toMatchObject({ kind: "timeout", status, retryable: true, details: {} });
  await until(() => fake.requests.length === 2 && fake.open.size === 0);
});

test("an assertion that fails inside a mock is retried like a network error, as the guide warns", async () => {
  const fetch = jest.fn(async () => Response.json({ items: [] }));
  fetch.mockRejectedValueOnce(new AssertionError({ message: "Wrong URL" }));
  expect((await soon(clientWith(fetch).list())).data).toEqual({ items: [] });
});

test("a network error keeps its cause, and has no response", async () => {
  const cause = new TypeError("fetch failed", { cause: { code: "ENOTFOUND" } });
  const { error, response } = await clientWith(() => Promise.reject(cause), {
    maxRetries: 0,
  }).list();
  expect(error?.cause).toBe(cause);
  expect([error?.status, response]).toEqual([undefined, undefined]);
});

test.each([
  ["never answers", () => new Promise<Response>(() => {})],
  ["gives a body that never ends", async () => new Response(new ReadableStream())],
])("times out although a fetch ignores the signal and %s", async (_, fetch) => {
  const { error } = await soon(clientWith(fetch, { timeoutMs: 10, maxRetries: 0 }).list());
  expect(error?.kind).toBe("timeout");
});

// With a real connection, the request's signal or a garbage collection could close it instead.
test.each([
  ["timeout", {}, { timeoutMs: 10 }],
  ["unexpectedResponse", { "Content-Length": String(33 * MIB) }, {}],
])("the unread body behind a %s error is cancelled", async (kind, headers, options) => {
  const cancel = jest.fn();
  const fetch = async () => new Response(new ReadableStream({ cancel }), { headers });
  const { error } = await soon(clientWith(fetch, { maxRetries: 0, ...options }).list());
  expect([error?.kind, cancel.mock.calls.length]).toEqual([kind, 1]);
});

describe.each([
  [200, 32, "unexpectedResponse", 1],
  [503, 1, "server", 3],
  [500, 1, "server", 1],
])(
  "a %i over %i MiB is dropped unread, as %s, after %i attempt(s)",
  (status, mib, kind, attempts) => {
    const size = mib * MIB + 1;

    test.each([
      [
        "when it is announced",
        (response) => response.writeHead(status, { "Content-Length": size }).write("{"),
      ],
      ["when it streams", (response) => response.writeHead(status).write(Buffer.alloc(size))],
      [
        "when it unpacks to that",
        (response) =>
          response
            .writeHead(status, { "Content-Encoding": "gzip" })
            .write(gzipSync(Buffer.alloc(size))),
      ],
    ])("%s", async (_, fault) => {
      const { client, fake } = await misbehave(fault, { maxRetries: 2 });
      expect((await soon(client.list())).error).toMatchObject({ kind, status });
      await until(() => fake.open.size === 0);
      expect(fake.requests).toHaveLength(attempts);
    });
  },
);

describe.each([200, 500])("the body of a %i that is no page", (status) => {
  const fields = { errorCode: "big", retryable: true, details: { numbers: [1, 2] } };
  async function errorFor(bytes: number) {
    const text = JSON.stringify(fields).padEnd(bytes);
    const client = clientWith(async () => new Response(text, { status }), { maxRetries: 0 });
    const { errorCode, retryable, details } = (await client.list()).error!;
    return { errorCode, retryable, details };
  }

  test("is copied into the error up to 1 MiB", async () => {
    expect(await errorFor(MIB)).toEqual(fields);
  });

  test("is left out above that, and the status decides", async () => {
    expect(await errorFor(MIB + 1)).toEqual({ retryable: false, details: {} });
  });
});

test("reads a page of exactly 32 MiB", async () => {
  const { client } = await misbehave((response) => response.end('{"items":[]}'.padEnd(32 * MIB)));
  expect((await client.list()).data).toEqual({ items: [] });
});

test("reads a character that is split between chunks, after a byte-order mark", async () => {
  const bytes = Buffer.from('\uFEFF{"items":[{"id":"線"}]}');
  const { client } = await misbehave((response) =>
    response.write(bytes.subarray(0, 21), () => response.end(bytes.subarray(21))),
  );
  expect((await client.list()).data).toEqual({ items: [{ id: "線" }] });
});

describe("an abort", () => {
  test("beforehand sends nothing", async () => {
    const { client, fake } = await serve();
    await expect(client.list({}, { signal: AbortSignal.abort("why") })).rejects.toBe("why");
    expect(fake.requests).toEqual([]);
  });

  test.each([
    ["before the headers", () => {}],
    ["in the body", (response) => response.write("{")],
  ])("%s rejects with its reason, and leaves no request or listener", async (_, fault) => {
    const { client, fake } = await misbehave(fault);
    const controller = new AbortController();
    const result = client.list({}, { signal: controller.signal });
    await until(() => fake.open.size === 1);
    controller.abort("why");
    await expect(soon(result)).rejects.toBe("why");
    await until(() => fake.open.size === 0);
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("rejects even if its reason is a TulipError", async () => {
    const { client } = await serve();
    const reason = new TulipError("Another call failed.", { kind: "server" });
    await expect(client.list({}, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  });

  test("that never comes leaves no listener either", async () => {
    const { client } = await serve();
    const { signal } = new AbortController();
    await client.paginate({}, { signal }).toArray();
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});
