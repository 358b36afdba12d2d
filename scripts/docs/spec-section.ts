// The HTTP reference, for the search. Its page hides much behind clicks, so this reads the spec.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import type { Section } from "./browser/ranking.js";

/** The keys whose texts a reader may look for. The last two are those of a code sample. */
const TEXTS = ["summary", "description", "name", "const", "lang", "source"];
const NOT_TEXTS = ["example", "examples", "license"];

export function specSection(url: string, bundledSpec: string): Section {
  const paragraphs = textsIn(parse(readFileSync(bundledSpec, "utf8")))
    .flatMap((text) => text.split("\n\n"))
    .map(withoutMarkdown);
  return { url, title: "HTTP reference", isGuide: false, paragraphs };
}

function textsIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries<unknown>({ ...node }).flatMap(([key, value]) => {
    if (typeof value === "string") return TEXTS.includes(key) ? [value] : [];
    return NOT_TEXTS.includes(key) ? [] : textsIn(value);
  });
}

function withoutMarkdown(text: string): string {
  return text
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/`|\*\*/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
