// A term is a word, or a word within a name, in the form in which the search compares it.

export const WORD = /[\p{L}\p{N}]+/gu;

const CAMEL_CASE_BOUNDARY = /(?<=\p{Ll})(?=\p{Lu})/u;

const COMMON_WORDS = new Set(
  `a an and are as at be by can do does for from has have how i if in is it its me my of on or s
  should so that the there this to was we were what when where which why will with you your
  `.split(/\s+/),
);

/** `lastModified` gives `lastmodified`, `last` and `modified`. A common word gives nothing. */
export function termsIn(text: string): string[] {
  return (text.match(WORD) ?? [])
    .flatMap((word) => [...new Set([word, ...word.split(CAMEL_CASE_BOUNDARY)])])
    .map((term) => term.toLowerCase())
    .filter((term) => !isCommon(term));
}

export function isCommon(word: string): boolean {
  return COMMON_WORDS.has(word.toLowerCase());
}
