import type { Pages } from "./pages.js";

/** On a narrow page, typedoc.css shows a row as a card, where each cell must name its column. */
export function labelCells(pages: Pages): void {
  for (const $ of pages.values()) {
    for (const cell of $("td")) {
      const heading = $(cell).closest("table").find("th").eq($(cell).index());
      $(cell).attr("data-column", heading.text());
    }
  }
}
