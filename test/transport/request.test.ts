// What every Request keeps, whatever middleware puts in its place.
import type { Middleware } from "openapi-fetch";
import { archive, makeGroups } from "../fake/groups.js";
import { clientWith, ids, serve } from "../harness.js";
import { soon } from "../waits.js";

/** Like Next.js within one render, it answers a repeated GET from memory, unless it has `keepalive`. */
function memoizingFetch() {
  const answers = new Map<string, Response>();
  return async (request: Request) => {
    if (request.keepalive) return fetch(request);
    const answer = answers.get(request.url) ?? (await fetch(request));
    answers.set(request.url, answer);
    return answer.clone();
  };
}

describe.each<[string, Middleware]>([
  ["no change", { onRequest() {} }],
  ["a copy", { onRequest: ({ request }) => new Request(request) }],
  [
    "a new Request",
    { onRequest: ({ request }) => new Request(request.url, { headers: request.headers }) },
  ],
])("when middleware makes %s", (_, middleware) => {
  async function serveMemoized() {
    const served = await serve({}, { fetch: memoizingFetch() });
    served.client.raw.use(middleware);
    return served;
  }

  test("a retry gets past a memoizing fetch", async () => {
    const { client, fake, groups } = await serveMemoized();
    fake.options.intercept = ({ number }) => (number === 1 ? { status: 503 } : undefined);
    expect(await soon(client.paginate().toArray())).toEqual(groups);
  });

  test("so does a second pass", async () => {
    const { client, fake, groups } = await serveMemoized();
    fake.options.intercept = ({ number }) =>
      void (number === 2 && (fake.options.groups = groups.toSpliced(0, 2)));
    expect(ids(await client.paginate().toArray()).toSorted()).toEqual(ids(groups).toSorted());
  });

  test("and so does a second listing", async () => {
    const { client, fake } = await serveMemoized();
    fake.options.groups = makeGroups(3).map(archive);
    await client.paginate().toArray();
    fake.options.groups = makeGroups(3);
    expect(await client.paginate().toArray()).toEqual(makeGroups(3));
  });

  test("a redirect is not followed", async () => {
    const { client, fake } = await serve({
      intercept: () => ({ status: 302, headers: { Location: "/elsewhere" } }),
    });
    client.raw.use(middleware);
    expect((await client.list()).error).toMatchObject({ kind: "unexpectedResponse", status: 302 });
    expect(fake.requests).toHaveLength(1);
  });

  test("fetch gets one Request, which no cache may answer", async () => {
    const fetch = jest.fn(async () => Response.json({ items: [] }));
    const client = clientWith(fetch);
    client.raw.use(middleware);
    await client.list();
    expect(fetch.mock.calls).toEqual([[expect.objectContaining({ cache: "no-store" })]]);
  });

  test("a browser gets no keepalive, with which an abort would not close the connection", async () => {
    const fetch = jest.fn(async () => Response.json({ items: [] }));
    const real = process;
    Reflect.deleteProperty(globalThis, "process");
    try {
      const client = clientWith(fetch);
      client.raw.use(middleware);
      await client.list();
    } finally {
      globalThis.process = real;
    }
    expect(fetch.mock.calls).toEqual([[expect.objectContaining({ keepalive: false })]]);
  });
});

test.each([
  ["Mozilla/5.0 (X11; Linux x86_64)", false],
  ["Node.js/24", true],
  [undefined, true],
])("with a process and the user agent %p, keepalive is %p", async (userAgent, keepalive) => {
  const fetch = jest.fn(async () => Response.json({ items: [] }));
  const real = Object.getOwnPropertyDescriptor(globalThis, "navigator");
  Object.defineProperty(globalThis, "navigator", { value: { userAgent }, configurable: true });
  try {
    await clientWith(fetch).list();
  } finally {
    Reflect.deleteProperty(globalThis, "navigator");
    if (real) Object.defineProperty(globalThis, "navigator", real);
  }
  expect(fetch.mock.calls).toEqual([[expect.objectContaining({ keepalive })]]);
});

test("middleware can still choose the default cache mode for a copy", async () => {
  const modes: string[] = [];
  const client = clientWith(async ({ cache }) => (modes.push(cache), Response.json({ items: [] })));
  client.raw.use({ onRequest: ({ request }) => new Request(request, { cache: "default" }) });
  await client.list();
  expect(modes).toEqual(["default"]);
});
