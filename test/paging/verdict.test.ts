// For each check, a server that only this check sees through, and what the error then says.
import { clientOn, drain, lettered } from "../harness.js";

/** Cuts the page that was asked for out of a list with a letter for each group. */
function cut(list: string, query: URLSearchParams, changed: object = {}) {
  const offset = Number(query.get("offset"));
  const end = offset + Number(query.get("limit"));
  const nextPage = end < list.length ? `?offset=${end}` : undefined;
  return { items: lettered(list.slice(offset, end)), count: list.length, nextPage, ...changed };
}

/** Serves one list at the start of each pass, and another from its second page on. */
const flipping =
  (first: string, later: string, changed: object = {}) =>
  (query: URLSearchParams) =>
    cut(query.get("offset") === "0" ? first : later, query, changed);

test.each([
  [
    "the server had not ended it after 11 pages (got 0). Try another limit.",
    (_, number) => ({ items: [], nextPage: `?page=${number}` }),
    {},
    false,
  ],
  [
    "count fell from 8 to 7 (got 8 of 8). Try again later.",
    // With `a` gone and `h` moved behind us, X stands in for it in a tally whose seams all hold.
    (query) =>
      query.get("offset") === "0" ? cut("abcdefgh", query) : cut("hbcdefgX", query, { count: 7 }),
    {},
    true,
  ],
  [
    "the server sent its first page again, as if it ignored offset (got 8 of 8). Try another limit.",
    () => ({ items: lettered("abc"), count: 8 }),
    { offset: 5 },
    false,
  ],
  [
    "it fell short of its count (got 7 of 8). Try again later.",
    flipping("abcdefgh", "hbcdefga"),
    {},
    true,
  ],
  [
    "it shifted between two pages (got 9 of 8). Try again later.",
    flipping("abcdefgh", "cdefghXY"),
    {},
    true,
  ],
  [
    "it shifted between two pages (got 7). Try again later.",
    flipping("abcdefgh", "cdefgh", { count: undefined }),
    {},
    true,
  ],
  [
    "groups slid back past offset 2 (got 3 of 3). Try again later.",
    (query, number) => cut(number === 1 ? "abcdefgh" : "fgh", query),
    { offset: 2 },
    true,
  ],
])("says that %s", async (reason, server, query, retryable) => {
  const { error } = await drain(clientOn(server).client.paginate({ limit: 3, ...query }));
  expect(error).toMatchObject({ kind: "incomplete", retryable, resumeOffset: 0, omitted: [] });
  expect(error?.message).toBe(`The listing is incomplete: ${reason}`);
});

test("a record that comes twice is a shift, even where there is no seam to miss", async () => {
  const { client } = clientOn((query) =>
    query.has("c") ? { items: lettered("ad") } : { items: lettered("abc"), nextPage: "?c=1" },
  );
  expect((await drain(client.paginate())).error?.message).toContain("it shifted");
});

test("a full page that comes again is not taken for the whole list", async () => {
  const { client } = clientOn(() => ({ items: lettered("abc") }));
  expect((await drain(client.paginate({ limit: 3 }))).error?.message).toContain("ignored offset");
});

test("a page's worth of additions is not taken for a server that ignores offset", async () => {
  const { client } = clientOn((query, number) => {
    query.set("limit", "3");
    return cut(number === 1 ? "abcde" : "XYabcde", query, { nextPage: undefined });
  });
  expect(await drain(client.paginate({ limit: 3 }))).toEqual({ got: [..."abcXYde"] });
});

test("a change is recovered from quickly, on a server that links on for ever", async () => {
  const { client, requests } = clientOn((query, number) => {
    const nextPage = `?offset=${Number(query.get("offset")) + Number(query.get("limit"))}`;
    return cut(number === 1 ? "abcde" : "Xabcde", query, { nextPage });
  });
  expect(await drain(client.paginate({ limit: 3 }))).toEqual({ got: [..."abcdeX"] });
  expect(requests.length).toBeLessThan(30);
});

test("sees a removal although count is capped at limit", async () => {
  const { client } = clientOn((query, number) =>
    cut(number === 1 ? "abcde" : "bcde", query, { count: 2 }),
  );
  expect(await drain(client.paginate({ limit: 2 }))).toEqual({ got: [..."abcde"] });
});

describe("on a server that filters after it pages", () => {
  /** A dot is a row that the caller may not see. */
  const filtering = (rows: string, count: (shown: number) => number | undefined) =>
    clientOn((query) => {
      const page = cut(rows, query);
      const items = page.items.filter(({ id }) => id !== ".");
      return { ...page, items, count: count(items.length) };
    }).client;

  test.each([
    ["count is each page's own size", "..c", 2, (shown) => shown],
    ["only the last of 450 rows shows", `${".".repeat(449)}z`, undefined, () => 1],
    ["those rows take 225 pages", `${".".repeat(449)}z`, 1, () => 1],
    ["there is no count, at a limit of 1", "abc.efgh", 1, () => undefined],
    ["rows are hidden here and there", "a.c..fg.ij", 4, () => 6],
  ])("gives every group when %s", async (_, rows, limit, count) => {
    expect(await drain(filtering(rows, count).paginate({ limit }))).toEqual({
      got: [...rows.replaceAll(".", "")],
    });
  });
});
