// The guards hold whatever is plugged in.
import { getEventListeners } from "node:events";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Middleware } from "openapi-fetch";
import { PATH } from "../fake/endpoint.js";
import { INTERNAL_ERROR } from "../fake/replies.js";
import { clientWith, misbehave, serve } from "../harness.js";
import { soon, timeOut, until } from "../waits.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const MIB = 2 ** 20;
const emptyPage = () => Response.json({ items: [] });

const REWRAP: Middleware = { onResponse: ({ response }) => new Response(response.body, response) };
const CLONE: Middleware = { onResponse: ({ response }) => response.clone() };
const FETCH_ITSELF: Middleware = { onRequest: ({ request }) => fetch(request) };

describe.each([
  ["wraps the body of", 200, REWRAP],
  ["wraps the body of", 500, REWRAP],
  ["clones", 200, CLONE],
  ["fetches for itself", 200, FETCH_ITSELF],
])("when middleware %s a %i", (_, status, middleware) => {
  const tooLarge =
    status === 200 ? ["unexpectedResponse", "32 MiB"] : ["server", "HTTP 500. The server failed."];

  test.each([
    [
      "is cut",
      ["network", "No complete answer"],
      (response) => response.write("{", () => response.destroy()),
    ],
    ["goes on past 40 MiB", tooLarge, (response) => response.write(Buffer.alloc(40 * MIB, " "))],
  ])("a body that %s gives %j", async (_, [kind, message], fault) => {
    const { client } = await misbehave((response) => fault(response.writeHead(status)));
    client.raw.use(middleware);
    const { error } = await soon(client.list());
    expect(error).toMatchObject({ kind, status });
    expect(error?.message).toContain(message);
  });
});

describe.each<[string, Middleware]>([
  ["copies the Request", { onRequest: ({ request }) => new Request(request) }],
  ["makes a Request with no signal", { onRequest: ({ request }) => new Request(request.url) }],
  ["does nothing", { onRequest() {} }],
])("when middleware %s, a timeout closes the socket", (_, middleware) => {
  const stall = (response) => response.write("{");
  // While a clone is being read, only an abort of the Request closes the socket.
  const readClone = (response: Response) => response.clone().text();

  test.each([
    ["before the headers", () => {}, undefined, () => {}],
    ["in the body", stall, 200, () => {}],
    ["while middleware awaits a clone's body", stall, 200, readClone],
    ["while a clone is read on the side", stall, 200, (it) => void readClone(it).catch(() => {})],
  ])("%s, after a garbage collection", async (_, fault, expectedStatus, inspect) => {
    const { client, fake } = await misbehave(fault);
    let status: number | undefined;
    const watch: Middleware = {
      async onResponse({ response }) {
        status = response.status;
        await inspect(response);
      },
    };
    client.raw.use(middleware, { ...middleware }, watch);
    const result = client.list();
    await until(() => fake.requests.length === 1 && status === expectedStatus);
    collectGarbage();
    timeOut();
    expect((await soon(result)).error?.kind).toBe("timeout");
    await until(() => fake.open.size === 0);
  });
});

test("a Request that middleware made keeps its own signal and fields", async () => {
  let sent;
  const controller = new AbortController();
  const client = clientWith(async (request) => {
    sent = request;
    controller.abort("why");
    return emptyPage();
  });
  const mine = Object.assign(new Request("https://tulip.example", controller), { tag: 1 });
  client.raw.use({ onRequest: () => mine });
  await client.list();
  expect([sent.url, sent.tag, sent.signal.reason]).toEqual([mine.url, 1, "why"]);
});

describe("where a Request has the very signal that it was given, as in Bun", () => {
  function clientWithLongLivedSignal(fetch: () => Promise<Response>, before = async () => {}) {
    const { signal } = new AbortController();
    const client = clientWith(fetch, { maxRetries: 0 });
    client.raw.use({
      async onRequest({ request }) {
        await before();
        return Object.defineProperty(new Request(request), "signal", { value: signal });
      },
    });
    return { client, listeners: () => getEventListeners(signal, "abort").length };
  }

  test.each([
    ["a page", (answer) => answer(emptyPage())],
    ["a refusal", (answer) => answer(Response.json({}, { status: 401 }))],
    ["a dropped connection", (answer) => answer(Promise.reject(new Error("down")))],
    ["a timeout", () => timeOut()],
    ["an abort", (_, controller) => controller.abort()],
  ])("no listener is left on it after %s", async (_, end) => {
    let answer;
    const fetch = () => new Promise<Response>((resolve) => (answer = resolve));
    const { client, listeners } = clientWithLongLivedSignal(fetch);
    const controller = new AbortController();
    const result = Promise.allSettled([client.list({}, { signal: controller.signal })]);
    await until(() => answer !== undefined);
    const during = listeners();
    collectGarbage();
    end(answer, controller);
    await soon(result);
    expect([during, listeners()]).toEqual([1, 0]);
  });

  test("none is added once the attempt has timed out", async () => {
    const fetch = jest.fn(async () => emptyPage());
    const slow = async () => (timeOut(), await new Promise<void>(setImmediate));
    const { client, listeners } = clientWithLongLivedSignal(fetch, slow);
    expect((await soon(client.list())).error?.kind).toBe("timeout");
    await until(() => fetch.mock.calls.length === 1);
    expect(listeners()).toBe(0);
  });
});

test("a parameter that middleware sets goes once with every page", async () => {
  const { client, fake, groups } = await serve();
  client.raw.use({
    onRequest({ request }) {
      const url = new URL(request.url);
      url.searchParams.set("testSite", "north");
      return new Request(url, request);
    },
  });
  expect(await client.paginate().toArray()).toEqual(groups);
  const sent = fake.requests.map((url) => url.searchParams.getAll("testSite").join());
  expect(sent).toEqual(["north", "north", "north"]);
});

test("middleware's own signal ends a body that stalls, even after a garbage collection", async () => {
  const { client, fake } = await misbehave((response) => response.write("{"));
  const controller = new AbortController();
  let status: number | undefined;
  client.raw.use({
    onRequest: ({ request }) => new Request(request, { signal: controller.signal }),
    onResponse: ({ response }) => void (status = response.status),
  });
  const result = client.list();
  await until(() => status === 200);
  collectGarbage();
  controller.abort();
  expect((await soon(result)).error).toMatchObject({ kind: "network", status: 200 });
  await until(() => fake.open.size === 0);
});

test("middleware can make a Request where there is no AbortSignal.any", async () => {
  const client = clientWith(async () => emptyPage());
  client.raw.use({ onRequest: ({ request }) => new Request(request) });
  const any = Object.getOwnPropertyDescriptor(AbortSignal, "any")!;
  Reflect.deleteProperty(AbortSignal, "any");
  try {
    await expect(client.list()).resolves.toMatchObject({ data: { items: [] } });
  } finally {
    Object.defineProperty(AbortSignal, "any", any);
  }
});

test("a Request that middleware makes after an abort is aborted too", async () => {
  const controller = new AbortController();
  let sent: Request | undefined;
  const client = clientWith(async (request) => ((sent = request), emptyPage()));
  client.raw.use({
    onRequest: ({ request }) => (controller.abort("why"), new Request(request.url)),
  });
  await expect(client.list({}, { signal: controller.signal })).rejects.toBe("why");
  await until(() => sent !== undefined);
  expect(sent?.signal.aborted).toBe(true);
});

test("an answer that comes after the timeout is cancelled", async () => {
  const cancel = jest.fn();
  let answer;
  const fetch = () => new Promise<Response>((resolve) => (answer = resolve));
  const { error } = await soon(clientWith(fetch, { timeoutMs: 1, maxRetries: 0 }).list());
  expect(error?.kind).toBe("timeout");
  answer(new Response(new ReadableStream({ cancel })));
  await until(() => cancel.mock.calls.length === 1);
});

test.each([200, 500])("the caller's own Response of %i comes back untouched", async (status) => {
  const mine = Response.json({ items: [] }, { status });
  const keys = Reflect.ownKeys(mine);
  const { response } = await clientWith(async () => mine).list();
  expect(response).toBe(mine);
  expect(Reflect.ownKeys(mine)).toEqual(keys);
});

test("an error keeps its response's URL, and a direct raw.GET its error body", async () => {
  const { client } = await serve({ intercept: () => INTERNAL_ERROR });
  expect((await client.list()).response).toMatchObject({ url: expect.stringContaining(PATH) });
  const { error, response } = await client.raw.GET(PATH);
  expect([error, response.status]).toEqual([INTERNAL_ERROR.body, 500]);
});

test.each<[string, Middleware]>([
  ["onRequest", { onRequest: () => Response.json({ errorCode: "mine" }, { status: 403 }) }],
  ["onError", { onError: () => Response.json({ errorCode: "mine" }, { status: 403 }) }],
])("%s can answer with an error of its own", async (_, middleware) => {
  const client = clientWith(() => Promise.reject(new Error("down")));
  client.raw.use(middleware);
  expect((await client.list()).error).toMatchObject({ kind: "forbidden", errorCode: "mine" });
});

describe("after a dropped connection, onError that returns", () => {
  function listWith(onError: Middleware["onError"] & {}) {
    const fetch = jest.fn(() => Promise.reject(new Error("down")));
    const client = clientWith(fetch, { maxRetries: 1 });
    client.raw.use({ onError });
    return { fetch, result: client.list() };
  }

  test("an Error of its own counts as thrown, and ends the retries", async () => {
    const { fetch, result } = listWith(() => new Error("mine"));
    await expect(result).rejects.toMatchObject({ message: "mine" });
    expect(fetch).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["nothing", () => undefined],
    ["the error that it was given", ({ error }) => error],
  ])("%s leaves a network error, which is retried", async (_, onError) => {
    const { fetch, result } = listWith(onError);
    await expect(result).resolves.toMatchObject({ error: { kind: "network" } });
    expect(fetch).toHaveBeenCalledTimes(2);
  });
});

describe("cache", () => {
  afterEach(() => jest.restoreAllMocks());

  function recording() {
    const modes: string[] = [];
    return { modes, client: clientWith(async ({ cache }) => (modes.push(cache), emptyPage())) };
  }

  test("is no-store on every request", async () => {
    const { client, modes } = recording();
    await client.list();
    await client.paginate().toArray();
    await client.getByIds(["a"]);
    await client.raw.GET(PATH);
    expect(modes).toEqual(Array(4).fill("no-store"));
  });

  test("can be changed by middleware", async () => {
    const { client, modes } = recording();
    client.raw.use({ onRequest: ({ request }) => new Request(request, { cache: "force-cache" }) });
    await client.list();
    expect(modes).toEqual(["force-cache"]);
  });

  test("is left off where Request refuses it", async () => {
    const Real = Request;
    jest.spyOn(globalThis, "Request").mockImplementation((input, init) => {
      if (init && "cache" in init) throw new Error("The 'cache' field is not implemented.");
      return new Real(input, init);
    });
    const { client, modes } = recording();
    expect((await client.list()).data).toEqual({ items: [] });
    expect(modes).toEqual(["default"]);
  });
});
