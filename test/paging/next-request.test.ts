import { readLink } from "../../src/paging/link.js";
import { nextRequest } from "../../src/paging/next-request.js";
import { omission } from "../fake/replies.js";
import { clientOn, lettered } from "../harness.js";

/** Where we ask after this page, which came at offset 10 with a limit of 3. */
function after(fields: object, hindsight: object = {}) {
  const page = { items: lettered("abc"), ...fields };
  const request = { by: "offset", offset: 10, limit: 3, extras: "" } as const;
  const visit = { request, page, link: readLink(page, {}) };
  return nextRequest(visit, { barren: false, seamMissed: false, ...hindsight }, { wanted: 3 });
}
const at = (offset: number, seam?: string, more: object = {}) => ({
  by: "offset",
  offset,
  limit: 4,
  extras: "",
  seam: seam && new Set(seam),
  ...more,
});
const byCursor = (cursor: string) => ({ by: "cursor", offset: 13, limit: 3, cursor });

test.each([
  ["no link", {}, at(12, "c")],
  ["a link that agrees", { nextPage: "?offset=13" }, at(12, "c")],
  ["a link that goes further", { nextPage: "?offset=20" }, at(12, "c")],
  ["a link that is nearer", { nextPage: "?offset=12" }, at(11, "c")],
  ["a link to itself", { nextPage: "?offset=10&limit=3" }, at(12, "c")],
  ["a link with more in it", { nextPage: "?offset=13&s=1#x" }, at(12, "c", { extras: "s=1" })],
  ["a cursor", { nextPage: "https://elsewhere.example/?c=1&search=x" }, byCursor("c=1")],
  ["a cursor with a still offset", { nextPage: "?offset=0&c=1" }, byCursor("offset=0&c=1")],
  ["an omitted record, which may be last", { errors: [omission("x")] }, at(13, "cx")],
  ["a nameless one", { errors: [omission(undefined)], count: 30 }, at(14, undefined, { slack: 0 })],
  ["one record", { items: lettered("a"), nextPage: "?offset=13" }, at(11, undefined, { slack: 2 })],
])("after a page with %s", (_, page, expected) => {
  expect(after(page)).toEqual(expected);
});

test("after a page that brought nothing, only a link leads on", () => {
  expect(after({ items: [], nextPage: "?offset=13" }, { barren: true })).toEqual(at(13));
  expect(after({ items: [] }, { barren: true })).toBeUndefined();
});

test("asks for no seam once one has been missed", () => {
  expect(after({}, { seamMissed: true })).toEqual(at(13, undefined, { slack: 0 }));
});

test.each([
  ["?c=a+b%2Fc&k=1&k=2", "?c=a+b%2Fc&k=1&k=2&limit=200"],
  ["?c=%FF%2f&flag&e=&limit=7", "?c=%FF%2f&flag&e=&limit=200"],
  ["?k[]=1&offset=2&c=a+b", "?k[]=1&c=a+b&offset=1&limit=200"],
])("sends the server's own parameters in %s back as they came", async (nextPage, sent) => {
  const { client, requests } = clientOn((_, number) =>
    number === 1 ? { items: lettered("ab"), nextPage } : { items: lettered("bc"), count: 3 },
  );
  await client.paginate().toArray();
  expect(requests[1]?.search).toBe(sent);
});
