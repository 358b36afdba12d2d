// The site's search, on made-up sections. e2e/site-search.test.ts tries the real site.
import { createSearch, type Section } from "../../scripts/docs/browser/ranking.js";

const section = (title: string, ...paragraphs: string[]): Section => ({
  url: title,
  title,
  paragraphs,
  isGuide: true,
});

const search = createSearch([
  section("Gates", "Set allowInsecureGate to open one.", "See also maxGateWidth."),
  section("Tunnels", "Dig with a proxy, or mock the digger."),
  section("Stopping", "You can cancel the work."),
  section("Locks", "The password was refused."),
  section("Modules", "Node loads a file with an async loader."),
  section("Roads", "A trail ends."),
  section("Courts", "A trial ends."),
  section("Owls", "They hunt since dusk."),
  section("Shelves", "Install an island."),
]);

const titles = (query: string) => search(query).map(({ section }) => section.title);

test.each([
  ["a whole name", "allowInsecureGate", "Gates"],
  ["a whole name in small letters", "allowinsecuregate", "Gates"],
  ["a word of a name", "insecure", "Gates"],
  ["two words of a name", "InsecureWidth", "Gates"],
  ["a name as words", "max width", "Gates"],
  ["the start of a word", "passw", "Locks"],
  ["a word with a letter missing", "pasword", "Locks"],
  ["a word with two letters swapped", "porxy", "Tunnels"],
  ["a short word with two letters swapped", "mcok", "Tunnels"],
  ["a word with its first letters swapped", "rpoxy", "Tunnels"],
  ["a word with its last letters swapped", "mokc", "Tunnels"],
  ["a word that is right as it is, though a swap gives another", "trial", "Courts"],
  ["a question", "how do I use a proxy?", "Tunnels"],
  ["a common word that is still being typed", "Can", "Stopping"],
  ["a common word whose swap starts another word", "is", "Shelves"],
])("%s finds its section alone", (_, query, title) => {
  expect(titles(query)).toEqual([title]);
});

test.each(["zzzzqq", "", "?", "can?", "can zzzzqq"])("%j finds nothing", (query) => {
  expect(titles(query)).toEqual([]);
});

test.each([
  ["a common word", "in", "nightly"],
  ["a common word that starts no other", "my", "YMCA"],
  ["a number", "410", "401"],
  ["a word with a digit", "ut8f", "utf8"],
])("%s is not swapped: %j does not find %j", (_, query, word) => {
  const searchOne = createSearch([section("Word", word)]);
  expect([searchOne(word).length, searchOne(query).length]).toEqual([1, 0]);
});

describe("of a text with stack frames, the message alone counts", () => {
  const PRINTED = `file:///app/gates.js:4
    throw new TypeError(proxy);
    ^

TypeError: The password was refused at once.
    at async dig (file:///app/tunnels.js:9:3)
    at node:internal/modules/loader:1:2 {
  kind: 'cancel'
}

Node.js v20.20.2`;

  test.each([
    ["as it was printed", PRINTED],
    ["in one line, as a paste leaves it", PRINTED.replaceAll("\n", " ")],
    ["at the end of a long log", "Roads ends. ".repeat(1000) + PRINTED],
  ])("%s", (_, text) => {
    expect(titles(text)).toEqual(["Locks"]);
  });
});

test("only the first 1,000 characters of a query count", () => {
  expect(titles("proxy".padStart(1000) + " password")).toEqual(["Tunnels"]);
});

test.each([
  ["a title beats a text", section("Other", "Kites fly."), section("Kites", "They fly.")],
  ["a guide beats a reference", { ...section("Kites"), isGuide: false }, section("Kites")],
])("%s", (_, worse, better) => {
  const results = createSearch([worse, better])("kites");
  expect(results.map(({ section }) => section)).toEqual([better, worse]);
});

describe("an excerpt", () => {
  test("is the best paragraph, and marks a whole name for a word of it", () => {
    expect(search("width")[0]?.excerpt).toEqual(["See also ", "maxGateWidth", "."]);
  });

  test("marks the word that a typo stands for", () => {
    expect(search("porxy")[0]?.excerpt).toEqual(["Dig with a ", "proxy", ", or mock the digger."]);
  });

  test("of a long paragraph is cut between words, around the one that was found", () => {
    const filler = "more words ".repeat(50);
    const [result] = createSearch([section("Long", `${filler}kite ${filler}`)])("kite");
    expect(result?.excerpt).toEqual([
      expect.stringMatching(/^… (more |words ){5,12}$/),
      "kite",
      expect.stringMatching(/^( more| words){15,30} …$/),
    ]);
  });
});
