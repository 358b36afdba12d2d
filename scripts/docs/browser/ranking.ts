// Ranks the site's sections by any of a query's words, and forgives a typo.
import MiniSearch from "minisearch";

export interface Section {
  /** From the root of the site. */
  url: string;
  title: string;
  paragraphs: string[];
  isGuide: boolean;
}

export interface Result {
  section: Section;
  /** Its odd parts are the words that were found. */
  excerpt: string[];
}

export type Search = (query: string) => Result[];

const EXCERPT_LENGTH = 160;

/** How much of a long paragraph an excerpt shows before the first word that was found. */
const LEAD_LENGTH = 40;

/** What a word is made of. */
const LETTER = "[\\p{L}\\p{N}]";

const COMMON_WORDS = `
  a an and are as at be by can do does for from has have how i if in is it its me my of on or s
  should so that the there this to was we were what when where which why will with you your
`.split(/\s+/);

export function createSearch(sections: Section[]): Search {
  const index = new MiniSearch({
    fields: ["title", "text"],
    tokenize: (text) => text.match(new RegExp(`${LETTER}+`, "gu")) ?? [],
    processTerm: (term) => (COMMON_WORDS.includes(term.toLowerCase()) ? null : term.toLowerCase()),
    searchOptions: {
      // A short word matches only itself, unless the reader is still typing it.
      prefix: (term, position, terms) => term.length >= 3 || position === terms.length - 1,
      fuzzy: (term) => (term.length >= 5 ? 0.25 : false),
      boost: { title: 3 },
      // A guide answers more questions than a reference does.
      boostDocument: (id: number) => (sections[id]?.isGuide ? 1 : 0.5),
    },
  });
  index.addAll(sections.map(({ title, paragraphs }, id) => ({ id, title, text: paragraphs })));

  return (query) => {
    const found = index.search(query);
    // A term has only letters and digits, so it needs no escaping.
    const terms = [...new Set(found.flatMap((result) => result.terms))].join("|");
    const pattern = new RegExp(`(?<!${LETTER})(${terms})(?!${LETTER})`, "giu");
    return found.flatMap(({ id }) => {
      const section = sections[id as number];
      return section ? { section, excerpt: excerptOf(section, pattern) } : [];
    });
  };
}

/** Quotes the paragraph that has the most of the words found. A long word counts for more. */
function excerptOf({ paragraphs }: Section, pattern: RegExp): string[] {
  const scores = paragraphs.map(
    (text) => [...new Set(text.toLowerCase().match(pattern))].join("").length,
  );
  const best = paragraphs[scores.indexOf(Math.max(...scores))] ?? "";

  const wanted = Math.min(best.search(pattern) - LEAD_LENGTH, best.length - EXCERPT_LENGTH);
  const start = wanted > 0 ? best.lastIndexOf(" ", wanted) + 1 : 0;
  const end = best.indexOf(" ", start + EXCERPT_LENGTH);
  const text = end < 0 ? best.slice(start) : `${best.slice(start, end)} …`;
  return (start > 0 ? `… ${text}` : text).split(pattern);
}
