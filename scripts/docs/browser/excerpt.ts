// The few lines that a result quotes from its section.
import { termsIn, WORD } from "./terms.js";

const LENGTH = 160;

/** How much of a long paragraph comes before the first word that was found. */
const LEAD_LENGTH = 40;

/** No page has this character. */
const MARK = "\u001f";

/** Quotes the paragraph that has the most of these terms. The odd parts are the words with one. */
export function excerptOf(paragraphs: string[], terms: string[]): string[] {
  const foundIn = (text: string): string[] => termsIn(text).filter((term) => terms.includes(term));
  // A long term counts for more.
  const scores = paragraphs.map((text) => [...new Set(foundIn(text))].join("").length);
  const best = paragraphs[scores.indexOf(Math.max(...scores))] ?? "";
  const marked = best.replace(WORD, (word) =>
    foundIn(word).length > 0 ? MARK + word + MARK : word,
  );
  return shorten(marked).split(MARK);
}

function shorten(text: string): string {
  const wanted = Math.min(text.indexOf(MARK) - LEAD_LENGTH, text.length - LENGTH);
  const start = wanted > 0 ? text.lastIndexOf(" ", wanted) + 1 : 0;
  const end = text.indexOf(" ", start + LENGTH);
  const rest = end < 0 ? text.slice(start) : `${text.slice(start, end)} …`;
  return start > 0 ? `… ${rest}` : rest;
}
