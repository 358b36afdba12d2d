// Gives the built site Pagefind's search, with one result for each section of a page.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { close, createIndex, type HTMLFile } from "pagefind";
import { fail } from "../run.js";

/** Lists of links, and generated types that repeat the HTTP reference. */
const NOT_INDEXED = /(^hierarchy|^modules|\.paths|\.components)\.html$/;

/** Menus, buttons and labels. */
const NOT_TEXT = ["nav", "button", "summary", ".tsd-page-title", ".tsd-index-group", ".tsd-tag"];

/** A guide's prose answers more questions than a sample or a reference, so it should come first. */
const LOW_WEIGHT = 'data-pagefind-weight="0.3"';

/** The ID and the text of a guide's heading, or of a member's in the client reference. */
const HEADING = /<(?:h[23]|h3 class="tsd-anchor-link") id="([^"]+)"[^>]*>(.*?)<\/h[23]>/s;

/** TypeDoc closes its dialog on `cancel`. Left open, it would cover a result on the same page. */
const CLOSE_DIALOG =
  "event.target.closest('a')?.closest('dialog').dispatchEvent(new Event('cancel'))";

const SEARCH_BOX = `
  <pagefind-input placeholder="Search the docs"></pagefind-input>
  <pagefind-summary></pagefind-summary>
  <pagefind-results hide-sub-results onclick="${CLOSE_DIALOG}"></pagefind-results>`;

export async function addSearch(site: string): Promise<void> {
  const { index } = checked(await createIndex({ excludeSelectors: NOT_TEXT }));
  if (!index) fail("Pagefind made no index.");
  for (const file of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".html")) continue;
    const url = file.replaceAll(sep, "/");
    const page = readFileSync(`${site}/${url}`, "utf8");
    const sections = NOT_INDEXED.test(url) ? [] : sectionsOf(url, page);
    for (const section of sections) checked(await index.addHTMLFile(section));
    writeFileSync(`${site}/${url}`, withSearchBox(url, page));
  }
  checked(await index.writeFiles({ outputPath: `${site}/pagefind` }));
  await close();
}

/** Pagefind ranks whole files, so each section is handed to it as a file of its own. */
function sectionsOf(url: string, page: string): HTMLFile[] {
  const name = /<title>(.*?)( \| .*?)?<\/title>/.exec(page)?.[1] ?? url;
  const isGuide = page.includes('class="tsd-panel tsd-typography"');
  function section(hash: string, title: string, html: string): HTMLFile {
    const text = html.replace(/<h1.*?<\/h1>/s, "").replaceAll("<pre", `<pre ${LOW_WEIGHT}`);
    const body = `<h1 data-pagefind-ignore>${title}</h1><div ${isGuide ? "" : LOW_WEIGHT}>${text}</div>`;
    return { url: url + hash, content: `<html lang="en"><body>${body}</body></html>` };
  }

  const content = /<div class="col-content">(.*)<div class="col-sidebar">/s.exec(page)?.[1];
  // The HTTP reference is Redoc's, and has a search of its own for finding a place in it.
  if (content === undefined) return [section("", name, page)];
  // Splitting by a pattern with two groups gives the top, then each section in three parts.
  const [top = "", ...parts] = content.split(HEADING);
  const sections = [section("", name, top)];
  while (parts.length > 0) {
    const [id, heading, body = ""] = parts.splice(0, 3);
    sections.push(section(`#${id}`, `${name} › ${heading}`, body));
  }
  return sections;
}

/** Puts Pagefind's box in TypeDoc's dialog, which keeps its button and its keys. */
function withSearchBox(url: string, page: string): string {
  const bundle = posix.relative(posix.dirname(url), "pagefind");
  // As a module, the script could not tell where it came from, and would miss a sub-path.
  const assets = `
    <link rel="stylesheet" href="${bundle}/pagefind-component-ui.css" />
    <script defer src="${bundle}/pagefind-component-ui.js"></script>`;
  return page.replace(/<dialog id="tsd-search"[^>]*>/, `${assets}$&${SEARCH_BOX}`);
}

function checked<Result extends { errors: string[] }>(result: Result): Result {
  if (result.errors.length > 0) fail(`Pagefind failed. ${result.errors.join(" ")}`);
  return result;
}
