import { omission } from "../fake/replies.js";
import { clientOn, drain, lettered } from "../harness.js";

/** The second request of a listing from offset 10 at a limit of 3, after this first page. */
async function after(fields: object) {
  const { client, requests } = clientOn((_, number) =>
    number === 1 ? { items: lettered("abc"), ...fields } : "no page",
  );
  await drain(client.paginate({ offset: 10, limit: 3 }));
  return requests[1]?.search;
}

test.each([
  ["no link", {}, "?offset=12&limit=4"],
  ["a link that agrees", { nextPage: "?offset=13" }, "?offset=12&limit=4"],
  ["a link that goes further", { nextPage: "?offset=20" }, "?offset=12&limit=4"],
  ["a link that is nearer", { nextPage: "?offset=12" }, "?offset=11&limit=4"],
  ["a link to itself", { nextPage: "?offset=10&limit=3" }, "?offset=12&limit=4"],
  ["a link with more in it", { nextPage: "?offset=13&s=1#x" }, "?s=1&offset=12&limit=4"],
  ["a cursor", { nextPage: "https://elsewhere.example/?c=1&search=x" }, "?c=1&limit=3"],
  ["a cursor beside an old offset", { nextPage: "?offset=0&c=1" }, "?offset=0&c=1&limit=3"],
  ["an omitted record", { errors: [omission("x")] }, "?offset=13&limit=4"],
  ["one with no ID", { errors: [omission(undefined)], count: 30 }, "?offset=14&limit=4"],
  ["one record", { items: lettered("a"), nextPage: "?offset=13" }, "?offset=11&limit=4"],
  ["no record, and a link", { items: [], nextPage: "?offset=13" }, "?offset=13&limit=4"],
  ["no record, and no link", { items: [] }, undefined],
])("the request after a page with %s", async (_, page, expected) => {
  expect(await after(page)).toBe(expected);
});

test("asks for no overlap once one has been missed", async () => {
  const pages = ["ab", "cd", "e"].map((letters) => ({ items: lettered(letters), count: 5 }));
  const { client, requests } = clientOn((_, number) => pages[number - 1]);
  await client.paginate().toArray();
  expect(requests.map((url) => url.searchParams.get("offset"))).toEqual(["0", "1", "3"]);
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
