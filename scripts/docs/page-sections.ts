// Cuts TypeDoc's pages into sections for the search.
import type { CheerioAPI } from "cheerio";
import type { Section } from "./browser/ranking.js";
import { type Pages, requireMarkup } from "./pages.js";

/** Lists of links, and generated types that repeat the HTTP reference. */
const NOT_INDEXED = /(^hierarchy|^modules|\.paths|\.components)\.html$|^modules\//;

const CONTENT = ".col-content";
const GUIDE = `${CONTENT} > .tsd-typography`;
const HEADINGS = [`${GUIDE} > :is(h2, h3)[id]`, ".tsd-member > h3[id]"];

/** Menus, buttons and labels. */
const NOT_TEXT = "h1, button, summary, .tsd-page-title, .tsd-index-group, .tsd-tag, .tsd-hierarchy";

/** No page has these characters, so they can mark where a section and a paragraph start. */
const [SECTION, PARAGRAPH] = ["\u001d", "\u001e"];

export function pageSections(pages: Pages): Section[] {
  requireMarkup(pages, "every", [CONTENT, "head > title"]);
  requireMarkup(pages, "some", HEADINGS);
  return [...pages].flatMap(([url, $]) => (NOT_INDEXED.test(url) ? [] : sectionsOf(url, $)));
}

function sectionsOf(url: string, $: CheerioAPI): Section[] {
  const [name = url] = $("head > title").text().split(" | ");
  const isGuide = $(GUIDE).length > 0;
  const page = $("body").clone();
  page.find(NOT_TEXT).remove();
  const headings = page.find(HEADINGS.join());
  const places = [
    { url, title: name },
    ...headings.toArray().map((heading) => ({
      url: `${url}#${heading.attribs.id ?? ""}`,
      title: `${name} › ${$(heading).text()}`,
    })),
  ];

  headings.replaceWith(SECTION);
  page.find("p, li, tr, pre, div").before(PARAGRAPH);
  page.find("br, td, th").before(" ");
  const texts = page.find(CONTENT).text().split(SECTION);
  return places.map((place, index) => ({
    ...place,
    isGuide,
    paragraphs: (texts[index] ?? "")
      .split(PARAGRAPH)
      .map((text) => text.replace(/\s+/g, " ").trim())
      .filter(Boolean),
  }));
}
