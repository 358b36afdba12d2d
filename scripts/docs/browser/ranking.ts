// Ranks the site's sections by any of a query's words, and forgives a typo.
import MiniSearch, { type SearchOptions } from "minisearch";
import { excerptOf } from "./excerpt.js";
import { isCommon, termsIn, WORD } from "./terms.js";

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

/** A pasted log would take seconds to search. */
const MAX_QUERY_LENGTH = 1000;

/** An error's message, if a stack frame follows. A paste turns each line end into a space. */
const MESSAGE_BEFORE_STACK = /Error: (.{1,1000}?)\s\sat /s;

export function createSearch(sections: Section[]): Search {
  const index = new MiniSearch({ fields: ["title", "text"], tokenize: termsIn });
  index.addAll(sections.map(({ title, paragraphs }, id) => ({ id, title, text: paragraphs })));

  const isKnown = (term: string): boolean => index.search(term, { prefix: true }).length > 0;
  const options: SearchOptions = {
    tokenize: termsToFind,
    // To `fuzzy`, two swapped letters are two typos, which is too many for a short word.
    processTerm: (term) => [term, ...swapsOf(term)].find(isKnown) ?? term,
    // A short word matches only itself, unless the reader is still typing it.
    prefix: (term, position, terms) => term.length >= 3 || position === terms.length - 1,
    fuzzy: (term) => (term.length >= 5 ? 0.25 : false),
    boost: { title: 3 },
    // A guide answers more questions than a reference does.
    boostDocument: (id: number) => (sections[id]?.isGuide ? 1 : 0.5),
  };

  return (query) =>
    index.search(query, options).flatMap(({ id, terms }) => {
      const section = sections[id as number];
      return section ? { section, excerpt: excerptOf(section.paragraphs, terms) } : [];
    });
}

function termsToFind(query: string): string[] {
  const text = (MESSAGE_BEFORE_STACK.exec(query)?.[1] ?? query).slice(0, MAX_QUERY_LENGTH);
  // The last word may be unfinished, so it stays even if it is common: "can" leads to "cancel".
  const last = text.match(WORD)?.at(-1);
  const endsInCommonWord = last && text.endsWith(last) && isCommon(last);
  return endsInCommonWord ? [...termsIn(text), last.toLowerCase()] : termsIn(text);
}

/** Each spelling of a term in which two neighbouring letters have changed places. */
function swapsOf(term: string): string[] {
  // The index lacks "in" and may lack "410", but neither is a typo.
  if (isCommon(term) || /\p{N}/u.test(term)) return [];
  return Array.from(
    { length: term.length - 1 },
    (_, at) => term.slice(0, at) + term.charAt(at + 1) + term.charAt(at) + term.slice(at + 2),
  );
}
