// Puts our search in the place of TypeDoc's, which finds only names.
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import type { Section } from "./browser/ranking.js";
import { type Pages, requireMarkup } from "./pages.js";

const SCRIPT = '#tsd-search-script[src*="assets/search.js"]';
const BOX = "#tsd-search #tsd-search-input";
const STATUS = "#tsd-search #tsd-search-status[aria-live]";

export function addSearch(pages: Pages, sections: Section[]): void {
  requireMarkup(pages, "every", [SCRIPT, BOX, STATUS, "#tsd-search #tsd-search-results"]);
  for (const $ of pages.values()) {
    $(SCRIPT).removeAttr("async").attr("defer", "");
    $(BOX).removeAttr("maxlength"); // It would cut a pasted message short.
    $(STATUS).empty().insertAfter(BOX);
  }
  writeFileSync("site/assets/search-index.js", `searchSections = ${JSON.stringify(sections)};`);
  buildSync({
    entryPoints: ["scripts/docs/browser/dialog.ts"],
    outfile: "site/assets/search.js",
    bundle: true,
    minify: true,
    banner: { js: "/*! Includes MiniSearch. Its licence is in ../licences.txt. */" },
  });
}
