import { readFileSync, writeFileSync } from "node:fs";
import { bundle, REDOCLY_CONFIG, run, SPEC } from "../run.js";
import { writeLicences } from "./licences.js";
import { pageSections } from "./page-sections.js";
import { readPages, writePages } from "./pages.js";
import { addSearch } from "./search.js";
import { specSection } from "./spec-section.js";
import { labelCells } from "./tables.js";

/** Redocly's page replaces TypeDoc's for docs/http-reference.md, and so inherits every link to it. */
const HTTP_REFERENCE = "documents/HTTP_reference.html";

/** TypeDoc copies the spec here for the README's link, but not the files that it refers to. */
const BUNDLED_SPEC = "site/media/openapi.yaml";

/** The one thing that an inlined Redoc still fetches. It hides a logo that does not load. */
const REMOTE_LOGO = /https:\/\/cdn\.redoc\.ly\/[\w/-]+\.svg/g;

/** Redoc routes by `#/path`, but prerenders its links as `/path`, which leaves a sub-path. */
const ROOT_LINK = /<a [^<>]*href="(?=\/)/g;

run("typedoc", "--options", "scripts/docs/typedoc.json");
bundle(SPEC, "--output", BUNDLED_SPEC);

const pages = readPages();
pages.delete(HTTP_REFERENCE);
addSearch(pages, [...pageSections(pages), specSection(HTTP_REFERENCE, BUNDLED_SPEC)]);
labelCells(pages);
// TypeDoc links to the README by its folder, which leads to no page on a disk.
for (const $ of pages.values()) {
  $('a[href^="../#"]').attr("href", (_, href) => href.replace("#", "index.html#"));
}
writePages(pages);

const output = `site/${HTTP_REFERENCE}`;
run(
  "redocly",
  ...["build-docs", SPEC, "--config", REDOCLY_CONFIG, "--inlineBundle"],
  ...["--template", "scripts/docs/redoc.hbs", "--output", output],
);
const page = readFileSync(output, "utf8");
writeFileSync(output, page.replace(REMOTE_LOGO, "data:,").replace(ROOT_LINK, "$&#"));
writeLicences();
console.log("Built site/. Preview it with `npm run docs:serve`.");
