// For each part of the rule, a server on which only that part decides.
import { makeGroups } from "../fake/groups.js";
import { omission } from "../fake/replies.js";
import { clientOn, drain, ids, lettered, serve } from "../harness.js";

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

/** Serves these lists to the first requests, one each, and the last to all the rest. */
const changing =
  (
    lists: string[],
    omits = "",
    counts: (list: string, omitted: number) => number = (list) => list.length,
  ) =>
  (query: URLSearchParams, number: number) => {
    const list = lists[number - 1] ?? lists.at(-1)!;
    const page = cut(list, query);
    const errors = ids(page.items)
      .filter((id) => omits.includes(id))
      .map(omission);
    const items = page.items.filter(({ id }) => !omits.includes(id));
    return { ...page, items, errors, count: counts(list, errors.length) };
  };

/** The groups that came, in order of their letters, and how many passes that took. */
async function list(server: Parameters<typeof clientOn>[0]) {
  const { client, requests } = clientOn(server);
  const { got, error } = await drain(client.paginate({ limit: 3 }, { onOmitted() {} }));
  const passes = requests.filter((url) => url.searchParams.get("offset") === "0").length;
  return { got: got.toSorted().join(""), passes, error: error?.message };
}

describe("a pass is accepted", () => {
  test("if every overlap came back, with no count", async () => {
    const server = (query) => cut("abcdefgh", query, { count: undefined });
    expect(await list(server)).toEqual({ got: "abcdefgh", passes: 1 });
  });

  test("if no overlap came back, but it saw exactly count records", async () => {
    const pages = ["abc", "def", "g"].map((letters) => ({ items: lettered(letters), count: 7 }));
    expect(await list((_, number) => pages[number - 1])).toEqual({ got: "abcdefg", passes: 1 });
  });

  test("with duplicates, if the pass before saw the same count groups", async () => {
    const server = (query) => cut("abcbcdef", query, { count: 6 });
    expect(await list(server)).toEqual({ got: "abcdef", passes: 2 });
  });

  test("although count leaves out each page's own omitted records", async () => {
    const server = changing(["abcdefgh"], "e", (all, omitted) => all.length - omitted);
    expect(await list(server)).toEqual({ got: "abcdfgh", passes: 1 });
  });
});

test.each([
  [
    "they leave count exact, with a duplicate",
    changing(["abcdefghij", "cdefghijXY", "ZcdefghijXY"]),
    "XYZabcdefghij",
  ],
  [
    "they leave count exact, and the last page holds only a duplicate",
    changing(["abcdefg", "cdefgXY", "ZcdefgX"]),
    "XZabcdefg",
  ],
  [
    "the last page comes again, with a count that has risen to match",
    changing(["abcdefg", "cdefgXY", "cdefgXY", "ZcdefgXY"]),
    "XYZabcdefg",
  ],
  ["an omitted record hides that count fell", changing(["abcdef", "cdefX"], "f"), "Xabcde"],
  [
    "an omitted record leaves the groups alone equal to count",
    changing(["abcdefghij", "abcdefghij", "cdefghijXY"], "j"),
    "XYabcdefghi",
  ],
  [
    "the same happens before any overlap has come back",
    changing(["abcdef", "cdefXY"], "f"),
    "XYabcde",
  ],
])("changes lose no group although %s", async (_, server, got) => {
  expect(await list(server)).toEqual({ got, passes: 2 });
});

describe("exactly count records do not excuse a missed overlap", () => {
  /** Each of these requests gets its page in place of the server's. */
  const withFaults = (server, faults: object) => (query, number) =>
    faults[number] ?? server(query, number);

  test("if count has moved", async () => {
    const server = withFaults(changing(["abcde"]), {
      1: { items: lettered("ab"), count: 3, nextPage: "?offset=2" },
      2: { items: lettered("de"), count: 4 },
    });
    expect(await list(server)).toEqual({ got: "abcde", passes: 2 });
  });

  test("if a link to an offset below count led to an empty page", async () => {
    const server = withFaults(changing(["abcdefg", "bcdXefg"]), { 3: { items: [] } });
    expect(await list(server)).toEqual({ got: "Xabcdefg", passes: 2 });
  });

  test("if the first page was empty", async () => {
    const lists = ["abcdefg", "abcdefg", "acdefgX"];
    const server = withFaults(changing(lists), { 1: { items: [], nextPage: "?offset=1" } });
    expect(await list(server)).toEqual({ got: "Xabcdefg", passes: 2 });
  });
});

describe("with no overlap, a count that falls for one request alone shows a removal", () => {
  test("on a server that cuts its pages to one record", async () => {
    const server = (query, number) => {
      query.set("limit", "1");
      return changing(["abcd", "bcd", "bcdX"])(query, number);
    };
    expect(await list(server)).toEqual({ got: "Xabcd", passes: 2 });
  });

  test("after a page of hidden rows, which only its link leads past", async () => {
    const lists = [...Array(3).fill("ab....cdefgh"), "b....cdefgh", "b....cdefghX"];
    const rows = changing(lists, "", (list) => list.replaceAll(".", "").length);
    const server = (query, number) => {
      const page = rows(query, number);
      return { ...page, items: page.items.filter(({ id }) => id !== ".") };
    };
    expect(await list(server)).toEqual({ got: "Xabcdefgh", passes: 2 });
  });
});

describe("a change is not taken for a mock, although it gives", () => {
  test("a last page that comes again, with another count", async () => {
    const { client } = clientOn(changing(["abcdefgh", "cdefghXY", "cdefghXY", "ZcdefghXY"]));
    const { got, error } = await drain(client.paginate({ offset: 1, limit: 3 }));
    expect([got.toSorted().join(""), error]).toEqual(["XYbcdefgh", undefined]);
  });

  test("a count that the groups alone meet, in a second pass", async () => {
    const lists = ["abcd", "cdXY", "cdXY", "PQcd", "cdUV"];
    const { client } = clientOn((query, number) =>
      changing(lists, number === 5 ? "d" : "")(query, number),
    );
    const { got, error } = await drain(client.paginate({ limit: 2 }));
    expect([got.toSorted().join(""), error]).toEqual(["PQUVXYabcd", undefined]);
  });
});

test("on a server that cuts its pages and sends no links, changes that meet count lose no group", async () => {
  const { client, fake, groups } = await serve({
    groups: makeGroups(200),
    cutsLimitTo: 100,
    links: "none",
  });
  const changed = [...groups.slice(2), ...makeGroups(2, 200)];
  fake.options.intercept = ({ number }) => void (number === 2 && (fake.options.groups = changed));
  const { got, error } = await drain(client.paginate());
  expect([got.toSorted(), error]).toEqual([ids(makeGroups(202)).toSorted(), undefined]);
});

test("two passes that each meet a change are followed by a third", async () => {
  // Both see abcdefg: the first loses h ahead of it, and the second gains X behind it.
  const lists = ["abcdefgh", ...Array(4).fill("abcdefg"), "Xabcdefg"];
  expect(await list(changing(lists))).toEqual({ got: "Xabcdefg", passes: 3 });
});

const AGAIN = "The list may be changing, so list it again.";
const UNLIKELY =
  "Listing it again at once is unlikely to help, but a larger limit in paginate may.";

test.each([
  [
    `the server had not ended the list after 11 pages. ${UNLIKELY}`,
    (_, number) => ({ items: [], nextPage: `?page=${number}` }),
    {},
  ],
  [
    `the server's count fell during the listing. ${AGAIN}`,
    // With `a` gone and `h` moved behind us, X makes up the count, and every overlap comes back.
    (query) =>
      query.get("offset") === "0" ? cut("abcdefgh", query) : cut("hbcdefgX", query, { count: 7 }),
    {},
  ],
  [
    `the server sent duplicates. ${UNLIKELY}`,
    () => ({ items: lettered("abc"), count: 8 }),
    { offset: 5 },
  ],
  [
    `the server sent duplicates. ${UNLIKELY}`,
    // It ignores offset, and its count leaves out the omitted record, so one group never comes.
    () => ({ items: lettered("abc"), errors: [omission("d")], count: 4 }),
    { limit: 4 },
  ],
  [
    `the server sent fewer records than its count (the last pass began at offset 0 and got 7, with a count of 8). ${UNLIKELY}`,
    flipping("abcdefgh", "hbcdefga"),
    {},
  ],
  [
    `the server sent fewer records than its count (the last pass began at offset 1 and got 6, with a count of 8). ${UNLIKELY}`,
    // The omitted record is among the six.
    changing(["abcdefg"], "c", () => 8),
    { offset: 1 },
  ],
  [
    `the server sent fewer records than its count (the last pass began at offset 0 and got 4, with a count of 5). ${AGAIN}`,
    // Each pass misses a group that is added behind it. Together, the passes see six groups.
    changing(["abcd", "Xabcd", "Xabcd", "Yabc", "XYabc", "XYabc", "Zabc", "XZabc"]),
    {},
  ],
  [`the pages did not overlap. ${UNLIKELY}`, flipping("abcdefgh", "cdefghXY"), {}],
  [
    `the pages did not overlap. ${UNLIKELY}`,
    flipping("abcdefgh", "cdefgh", { count: undefined }),
    {},
  ],
  [
    `groups moved to before offset 2. ${AGAIN}`,
    (query, number) => cut(number === 1 ? "abcdefgh" : "fgh", query),
    { offset: 2 },
  ],
])("says that %s", async (reason, server, query) => {
  const listing = clientOn(server).client.paginate({ limit: 3, ...query }, { onOmitted() {} });
  const { error } = await drain(listing);
  const retryable = reason.endsWith(AGAIN);
  expect(error).toMatchObject({ kind: "incomplete", retryable, omitted: [] });
  expect(error?.message).toBe(`The listing is incomplete: ${reason}`);
});

test.each([1, 8])(
  "empty pages that link on short of count end within 300 requests, at concurrency %i",
  async (concurrency) => {
    const { client, requests } = clientOn((query) => {
      const offset = Number(query.get("offset"));
      const items = offset === 0 ? makeGroups(200) : [];
      return { items, count: 450, nextPage: `?offset=${offset + 200}` };
    });
    const { got, error } = await drain(client.paginate({}, { concurrency }));
    expect([got.length, error?.kind]).toEqual([200, "incomplete"]);
    expect(requests.length).toBeLessThanOrEqual(300);
  },
);

test("a duplicate is noticed even with a cursor, which gives no overlap", async () => {
  const { client } = clientOn((query) =>
    query.has("c") ? { items: lettered("ad") } : { items: lettered("abc"), nextPage: "?c=1" },
  );
  expect((await drain(client.paginate())).error?.message).toContain("duplicates");
});

test("a full page that comes again is not taken for the whole list", async () => {
  const { client } = clientOn(() => ({ items: lettered("abc") }));
  expect((await drain(client.paginate({ limit: 3 }))).error?.message).toContain("duplicates");
});

test("nor is a full page of one record, from a server that takes no larger limit", async () => {
  const odd = { upperBound: 1, ignoresOffset: true, links: "none", count: "none" } as const;
  const { client } = await serve(odd);
  expect((await drain(client.paginate())).error?.message).toContain("duplicates");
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
    ["every pass opens with an empty page", "....a.c..fg.ij", 4, () => 6],
    ["rows are hidden here and there", "a.c..fg.ij", 4, () => 6],
  ])("gives every group when %s", async (_, rows, limit, count) => {
    expect(await drain(filtering(rows, count).paginate({ limit }))).toEqual({
      got: [...rows.replaceAll(".", "")],
    });
  });
});
