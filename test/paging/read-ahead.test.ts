import { getEventListeners } from "node:events";
import fc from "fast-check";
import { types } from "node:util";
import { createReadAhead } from "../../src/paging/read-ahead.js";
import { makeGroup, makeGroups } from "../fake/groups.js";
import { cutPage } from "../fake/pages.js";
import { INTERNAL_ERROR } from "../fake/replies.js";
import { clientWith, drain, ids, serve } from "../harness.js";
import { soon, until } from "../waits.js";

const firstPageOnly = ({ number }) => (number > 1 ? ("handled" as const) : undefined);

test.each([
  [1, 0],
  [4, 4],
])("at concurrency %i, stays %i pages ahead of a slow reader", async (concurrency, lead) => {
  let asked = 0;
  const { client } = await serve({}, { fetch: (request) => (asked++, fetch(request)) });
  const askedAtPage: number[] = [];
  for await (const page of client.paginate({ limit: 50 }, { concurrency }).pages()) {
    await new Promise((resolve) => setTimeout(resolve, page.items.length / 5));
    askedAtPage.push(asked);
  }
  expect(askedAtPage).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9].map((page) => Math.min(page + lead, 9)));
});

test("keeps the order when later pages come first", async () => {
  const held: (() => void)[] = [];
  const { client, groups } = await serve({
    intercept({ number, response, usual }) {
      if (number === 1) return undefined;
      held.unshift(() => response.end(JSON.stringify(usual().body)));
      if (held.length === 4) held.forEach((release, index) => setTimeout(release, index * 5));
      return "handled";
    },
  });
  expect(await soon(drain(client.paginate({ limit: 100 }, { concurrency: 4 })))).toEqual({
    got: ids(groups),
  });
});

test.each(["absolute", "none"] as const)(
  "a list that only grows takes one pass, in whatever order requests arrive, with links %s",
  async (links) => {
    const original = makeGroups(5000);
    const delay = fc.noBias(fc.integer({ min: 1, max: 20 }));
    const property = fc.asyncProperty(fc.infiniteStream(delay), async (delays) => {
      const groups = [...original];
      const offsets: unknown[] = [];
      const client = clientWith(async (request) => {
        for (let turns = delays.next().value; turns > 0; turns--) await new Promise(setImmediate);
        const url = new URL(request.url);
        offsets.push(url.searchParams.get("offset"));
        if (offsets.length % 5 === 0) groups.push(makeGroup(groups.length));
        return Response.json(cutPage(groups, url, { links }));
      });
      const { got, error } = await drain(client.paginate({}, { concurrency: 4 }));
      expect([got.slice(0, 5000), error]).toEqual([ids(original), undefined]);
      expect(offsets.filter((offset) => offset === "0")).toHaveLength(1);
    });
    await fc.assert(property, { seed: 20241017, numRuns: 20, endOnFailure: true });
  },
);

test("a count below one that was known when the request was sent has still fallen", async () => {
  const groups = makeGroups(1000);
  const client = clientWith(async (request) => {
    const page = cutPage(groups, new URL(request.url), {});
    return Response.json({ ...page, count: request.url.includes("offset=398") ? 999 : 1000 });
  });
  const { error } = await drain(client.paginate({}, { concurrency: 4 }));
  expect(error?.message).toContain("count fell");
});

test("does not guess at cursors", async () => {
  const { client, fake } = await serve({ links: "cursor" });
  await client.paginate({}, { concurrency: 4 }).toArray();
  expect(fake.requests).toHaveLength(3);
});

test("cancels every early request on break, and leaves no listener", async () => {
  const { client, fake } = await serve({ intercept: firstPageOnly });
  const { signal } = new AbortController();
  for await (const page of client.paginate({ limit: 10 }, { concurrency: 4, signal }).pages()) {
    await until(() => fake.open.size === 4);
    if (page.items.length > 0) break;
  }
  expect(getEventListeners(signal, "abort")).toEqual([]);
  await until(() => fake.open.size === 0);
  expect(fake.requests).toHaveLength(5);
});

test("cancels every early request on failure", async () => {
  const { client, fake } = await serve({ intercept: firstPageOnly });
  const walked = drain(client.paginate({ limit: 10 }, { concurrency: 4 }));
  await until(() => fake.open.size === 4);
  const second = [...fake.open].find(({ req }) => req.url?.includes("offset=9&"))!;
  second.writeHead(500).end(JSON.stringify(INTERNAL_ERROR.body));
  expect((await soon(walked)).error).toMatchObject({ kind: "server" });
  await until(() => fake.open.size === 0);
});

test("an abort cancels them while the reader is busy, and leaves no listener", async () => {
  const { client, fake } = await serve({ intercept: firstPageOnly });
  const controller = new AbortController();
  const pages = client
    .paginate({ limit: 10 }, { concurrency: 16, signal: controller.signal })
    .pages();
  await pages.next();
  await until(() => fake.open.size === 16);
  controller.abort("enough");
  await until(() => fake.open.size === 0);
  await expect(pages.next()).rejects.toBe("enough");
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("an abort gives its reason to a reader that waits for an early page", async () => {
  const { client, fake } = await serve({ intercept: firstPageOnly });
  const controller = new AbortController();
  const all = client
    .paginate({ limit: 10 }, { concurrency: 4, signal: controller.signal })
    .toArray();
  await until(() => fake.open.size === 4);
  controller.abort("enough");
  await expect(soon(all)).rejects.toBe("enough");
});

test("requests nothing early once the signal is aborted", () => {
  const reader = { getPage: jest.fn(), query: {}, pageSize: { wanted: 10 } };
  const readAhead = createReadAhead(reader, AbortSignal.abort(new Error("enough")));
  expect(() => readAhead.request([{ by: "offset", offset: 10, parameters: "" }])).toThrow("enough");
  expect(reader.getPage).not.toHaveBeenCalled();
});

test("requests a page afresh if its early request was cancelled", async () => {
  const getPage = jest.fn().mockResolvedValue({ data: { items: [] } });
  const readAhead = createReadAhead({ getPage, query: {}, pageSize: { wanted: 10 } }, undefined);
  const position = { by: "offset", offset: 10, parameters: "" } as const;
  readAhead.request([position]);
  readAhead.request([]);
  await readAhead.read(position);
  expect(getPage.mock.calls.map(([, signal]) => signal?.aborted ?? false)).toEqual([true, false]);
});

test("ends even on a server that makes up new groups for ever", async () => {
  let made = 0;
  const client = clientWith(async () =>
    Response.json({ items: makeGroups(1, made++), nextPage: `?page=${made}` }),
  );
  const { error } = await drain(client.paginate({}, { concurrency: 4 }));
  expect(error?.kind).toBe("incomplete");
});

test("stays at most 32 pages ahead, however large concurrency is", async () => {
  const { client, fake, groups } = await serve({ count: "none" });
  expect(await client.paginate({}, { concurrency: 20_000 }).toArray()).toEqual(groups);
  await until(() => fake.open.size === 0);
  expect(fake.requests.length).toBeLessThanOrEqual(2 + 32);
});

test("guesses right, so a steady list takes no request in vain", async () => {
  const { client, fake } = await serve({ groups: makeGroups(2000) });
  await client.paginate({}, { concurrency: 8 }).toArray();
  await client.paginate({ limit: 100 }, { concurrency: 8 }).toArray();
  expect(fake.requests).toHaveLength(11 + 20);
});

test("leaves nothing on a signal that outlives many listings", async () => {
  const { client } = await serve();
  const { signal } = new AbortController();
  // AbortSignal.any keeps its entries under a symbol, where no listener shows.
  const entries = () =>
    Object.getOwnPropertySymbols(signal).flatMap((key) =>
      types.isSet(signal[key]) ? [...signal[key]] : [],
    );
  for (let walks = 0; walks < 5; walks++) {
    await client.paginate({ limit: 50 }, { concurrency: 4, signal }).toArray();
    await client.paginate({ limit: 50 }, { concurrency: 4, signal }).pages().next();
  }
  await until(() => getEventListeners(signal, "abort").length === 0);
  expect(entries()).toEqual([]);
});
