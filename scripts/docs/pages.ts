// The pages that TypeDoc has rendered.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
import { type CheerioAPI, load } from "cheerio";
import { fail } from "../run.js";

/** By their URLs within the site. */
export type Pages = Map<string, CheerioAPI>;

export function readPages(): Pages {
  const urls = readdirSync("site", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".html"))
    .map((file) => file.replaceAll(sep, "/"));
  return new Map(urls.map((url) => [url, load(readFileSync(`site/${url}`, "utf8"))]));
}

export function writePages(pages: Pages): void {
  for (const [url, $] of pages) writeFileSync(`site/${url}`, $.html());
}

/** Stops the build if a new TypeDoc has changed what we rely on. */
export function requireMarkup(pages: Pages, on: "every" | "some", selectors: string[]): void {
  for (const selector of selectors) {
    if ([...pages.values()][on](($) => $(selector).length > 0)) continue;
    fail(`TypeDoc's markup has changed: the search needs \`${selector}\` on ${on} page.`);
  }
}
