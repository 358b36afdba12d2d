// Users' own tests serve canned pages, each once, whatever the offset asked. No overlap ever comes.
import fc from "fast-check";
import { omission } from "../fake/replies.js";
import { clientOn, drain, lettered } from "../harness.js";

/** Pages of these letters, linked by offset. A request too many gets no page. */
function canned(...pages: string[]) {
  const count = pages.join("").length;
  return pages.map((letters, index) => {
    const end = pages.slice(0, index + 1).join("").length;
    return { items: lettered(letters), count, nextPage: end < count ? `?offset=${end}` : null };
  });
}
const serving = (pages: object[]) => clientOn((_, number) => pages[number - 1] ?? "no page");
const repeatingLast = (pages: object[]) =>
  clientOn((_, number) => pages[number - 1] ?? pages.at(-1));

describe("pages that are linked by a cursor come whole, and each is requested once", () => {
  /** A capital letter is a record that its page omits. */
  const isOmitted = (id: string) => id === id.toUpperCase();

  async function expectWhole(pages: string[], limit?: number, concurrency?: number) {
    const records = [...pages.join("")];
    const { client, requests } = serving(
      pages.map((letters, index) => ({
        items: lettered(letters).filter(({ id }) => !isOmitted(id)),
        errors: [...letters].filter(isOmitted).map(omission),
        count: records.length,
        nextPage: index + 1 < pages.length ? `?cursor=${index + 2}` : undefined,
      })),
    );
    const onOmitted = jest.fn();
    expect(await drain(client.paginate({ limit }, { concurrency, onOmitted }))).toEqual({
      got: records.filter((id) => !isOmitted(id)),
    });
    expect(onOmitted.mock.calls.flat()).toEqual(records.filter(isOmitted).map(omission));
    // The first page has no cursor.
    const requested = requests.map((url) => Number(url.searchParams.get("cursor") ?? 1));
    expect(requested).toEqual(pages.map((_, index) => index + 1));
  }

  test("with an omission, and then an empty page", () => expectWhole(["ab", "cD", ""]));

  test("with omissions and empty pages anywhere, at any limit and concurrency", () => {
    const page = fc.array(fc.boolean(), { maxLength: 3 });
    const mocks = fc.array(page, { minLength: 2, maxLength: 6 }).map((omissions) => {
      const letters = [..."abcdefghijklmnopqr"];
      const next = (omit: boolean) => (omit ? letters.shift()!.toUpperCase() : letters.shift());
      return omissions.map((flags) => flags.map(next).join(""));
    });
    const limits = fc.constantFrom(undefined, 1, 2, 3);
    const property = fc.asyncProperty(mocks, limits, fc.constantFrom(1, 4), expectWhole);
    return fc.assert(property, { seed: 20241017, numRuns: 300 });
  });
});

describe.each([1, 4])("at concurrency %i", (concurrency) => {
  test.each([
    [["ab", "cd", "e"], undefined],
    [["ab", "cd", "e"], 2],
    [["ab", "cd"], 2],
    [["ab", "cd", "ef"], 2],
    [["abc", "def", "g"], 50],
    [["a", "b", "c"], undefined],
    [["a", "b", "c"], 1],
    [["ab"], undefined],
  ])("the pages %j at limit %p come whole, with no extra request", async (pages, limit) => {
    const { client, requests } = serving(canned(...pages));
    expect(await drain(client.paginate({ limit }, { concurrency }))).toEqual({
      got: [...pages.join("")],
    });
    expect(requests).toHaveLength(pages.length);
  });
});

test("so do pages that are linked by a cursor, with no count", async () => {
  const { client, requests } = serving([
    { items: lettered("ab"), nextPage: "?cursor=x" },
    { items: lettered("cd") },
  ]);
  expect([await drain(client.paginate()), requests.length]).toEqual([{ got: [..."abcd"] }, 2]);
});

test("so do pages with no links", async () => {
  const pages = canned("ab", "cd", "e").map(({ items, count }) => ({ items, count }));
  const { client, requests } = serving(pages);
  expect([await drain(client.paginate()), requests.length]).toEqual([{ got: [..."abcde"] }, 3]);
});

test.each([
  ["no links", [undefined, undefined]],
  ["a last link to the offset count", ["?offset=2", "?offset=4"]],
])("so do pages with %s, and then an empty one", async (_, links) => {
  const pages = ["ab", "cd", ""].map((letters, index) => ({
    items: lettered(letters),
    count: 4,
    nextPage: links[index],
  }));
  const { client, requests } = serving(pages);
  expect([await drain(client.paginate()), requests.length]).toEqual([{ got: [..."abcd"] }, 3]);
});

test("an omission among them is reported, if count includes it", async () => {
  const count = 5;
  const { client, requests } = serving([
    { items: lettered("ab"), count, nextPage: "?offset=2" },
    { items: lettered("c"), errors: [omission("d")], count, nextPage: "?offset=4" },
    { items: lettered("e"), count },
  ]);
  const { got, error } = await drain(client.paginate());
  expect([got, requests.length]).toEqual([[..."abce"], 3]);
  expect(error).toMatchObject({ omitted: [omission("d")] });
});

describe("pages with an omission, and then an empty one,", () => {
  async function list(lastLink?: string) {
    const pages = [
      { items: lettered("ab"), count: 4, nextPage: "?offset=2" },
      { items: lettered("c"), errors: [omission("d")], count: 4, nextPage: lastLink },
      { items: [], count: 4 },
    ];
    const { client } = repeatingLast(pages);
    return drain(client.paginate({}, { onOmitted() {} }));
  }

  test("look like a fault if they link to it", async () => {
    expect((await list("?offset=4")).error?.message).toContain("fewer records than its count");
  });

  test("come whole if they do not", async () => {
    expect(await list()).toEqual({ got: [..."abc"] });
  });
});

test("a mock that gives its one page to every request has given everything", async () => {
  const { client } = clientOn(() => ({ items: lettered("abc") }));
  expect(await drain(client.paginate())).toEqual({ got: [..."abc"] });
});

test.each([
  [["ab", "cd"], 2],
  [["ab", "cd"], undefined],
  [["a", "b", "c"], 1],
  [["abc"], 3],
])("so has one that repeats the last of the full pages %j", async (letters, limit) => {
  const pages = canned(...letters).map(({ items, count }) => ({ items, count }));
  const { client, requests } = repeatingLast(pages);
  expect(await drain(client.paginate({ limit }))).toEqual({ got: [...letters.join("")] });
  expect(requests).toHaveLength(pages.length + 1);
});

test("pages of one at a limit of 1 need no count", async () => {
  const pages = canned("a", "b", "c").map(({ items, nextPage }) => ({ items, nextPage }));
  expect(await drain(serving(pages).client.paginate({ limit: 1 }))).toEqual({ got: [..."abc"] });
});
