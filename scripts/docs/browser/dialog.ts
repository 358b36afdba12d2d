// Fills TypeDoc's search dialog. TypeDoc's own script opens it, selects the old text, moves the
// highlight with the arrows, and opens the highlighted result on Enter.
import { createSearch, type Result, type Search, type Section } from "./ranking.js";

declare global {
  /** The index sets this. */
  var searchSections: Section[] | undefined;
}

const script = document.currentScript as HTMLScriptElement;
const dialog = document.getElementById("tsd-search") as HTMLDialogElement;
const box = document.getElementById("tsd-search-input") as HTMLInputElement;
const list = document.getElementById("tsd-search-results") as HTMLUListElement;
const status = document.getElementById("tsd-search-status") as HTMLDivElement;

let loading: Promise<Search | undefined> | undefined;
let lastId = 0;

box.addEventListener("focus", () => void update());
box.addEventListener("input", () => void update());
// This must come before TypeDoc's listener, after which the highlight can be gone.
box.addEventListener("keydown", openFirstOnEnter, { capture: true });
// The focus stays in the box, where the keys work.
dialog.addEventListener("mousedown", (event) => {
  if (event.target !== box) event.preventDefault();
});
list.addEventListener("click", closeForResult);
// To close the dialog, TypeDoc sets a class and waits for a fade to end. Leaving the page can lose
// that event, and Back then shows a page behind an invisible dialog. So the fade ends at once.
new MutationObserver(() => dialog.dispatchEvent(new Event("animationend"))).observe(dialog, {
  attributeFilter: ["class"],
});

function openFirstOnEnter(event: KeyboardEvent): void {
  if (event.key !== "Enter" || event.isComposing) return;
  // The key would go on to press the search button, which gets the focus as the dialog closes.
  event.preventDefault();
  if (box.getAttribute("aria-activedescendant")) return;
  void loading?.then(() => list.querySelector("a")?.click());
}

/** Left open, the dialog would cover a result on the same page. */
function closeForResult({ ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): void {
  if (ctrlKey || metaKey || shiftKey || altKey) return; // The result opens elsewhere.
  // As it closes, the dialog puts the focus back where it was.
  dialog.addEventListener("close", focusSection, { once: true });
  dialog.dispatchEvent(new Event("cancel")); // TypeDoc closes its dialog on this.
}

function focusSection(): void {
  const heading = document.querySelector<HTMLElement>(":target");
  if (!heading) return;
  heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
}

async function update(): Promise<void> {
  if (!loading) status.textContent = "Loading the search…";
  const search = await (loading ??= load());
  if (!search) {
    loading = undefined;
    status.textContent = "The search could not be loaded. Check your connection, and try again.";
    return;
  }
  const query = box.value.trim();
  const results = search(query);
  box.removeAttribute("aria-activedescendant");
  list.replaceChildren(...results.map(toOption));
  list.scrollTop = 0;
  const count = results.length === 1 ? "1 result" : `${results.length || "No"} results`;
  status.textContent = query && count;
}

/** As an ordinary script, the index loads from any host, and from a disk. */
function load(): Promise<Search | undefined> {
  const index = document.createElement("script");
  // This keeps the query by which TypeDoc gets past a cache.
  index.src = new URL(`search-index.js${new URL(script.src).search}`, script.src).href;
  document.head.append(index);
  return new Promise((resolve) => {
    index.onload = index.onerror = () =>
      resolve(globalThis.searchSections && createSearch(globalThis.searchSections));
  });
}

function toOption({ section, excerpt }: Result): HTMLElement {
  const parts = excerpt.map((text, index) => (index % 2 === 1 ? element("mark", text) : text));
  const link = element("a", element("b", section.title), element("span", ...parts));
  link.setAttribute("href", new URL(`../${section.url}`, script.src).href);
  link.tabIndex = -1;
  const option = element("li", link);
  // A screen reader reads the highlighted result only if its ID is new.
  option.id = `search-result-${++lastId}`;
  option.setAttribute("role", "option");
  return option;
}

function element(name: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}
