// The site's search, as a reader uses it.
import type { Page } from "playwright-core";
import { browse, type Site } from "./browser.js";
import { copyOfProject } from "./workspace.js";

let site: Site;
beforeAll(async () => {
  site = await browse(await copyOfProject());
});
afterAll(() => site?.close());

async function openSearch(file: string, width?: number) {
  const tab = await site.newTab(width);
  await tab.open(file);
  await tab.page.getByRole("button", { name: "Search", exact: true }).click();
  return tab;
}

/** Types into whatever has the focus, and waits for the answer. */
async function search(page: Page, text: string) {
  await page.keyboard.insertText(text);
  await page.locator("pagefind-summary", { hasText: /results? for/ }).waitFor();
}

async function firstResults(page: Page) {
  const results = (await page.locator(".pf-result").all()).slice(0, 3);
  return Promise.all(
    results.map(async (result) => ({
      link: await result.locator("a").evaluate(({ href }: HTMLAnchorElement) => href),
      excerpt: await result.locator(".pf-result-excerpt").innerText(),
    })),
  );
}

test.each([
  ["users:read", /./, "users:read"],
  ["generic.limitParamBounds", /Errors\.html#codes$/, "limit is too large"],
  ["load more", /Paging\.html#get-one-page-at-a-time$/, "load more"],
  ["add an error code", /Maintaining\.html#add-an-error-code$/, "code"],
  ["install", /(index\.html#install-it|Installing\.html#.+)$/, "npm install"],
  ["regenerate", /index\.html#regenerate-the-types$/, "npm run generate"],
  ["getByIds", /UserGroupsClient\.html#getbyids$/, "getByIds"],
])("a search for %j has its answer among the first three sections", async (text, link, excerpt) => {
  const { page, problems } = await openSearch("documents/Settings.html");
  await search(page, text);
  expect(await firstResults(page)).toContainEqual({
    link: expect.stringMatching(link),
    excerpt: expect.stringContaining(excerpt),
  });
  expect(problems).toEqual([]);
});

test("a result leads from a phone to its section, under the sub-path", async () => {
  const { page, problems } = await openSearch("", 390);
  await search(page, "generic.limitParamBounds");
  await page.getByRole("link", { name: "Errors › Codes" }).click();
  await page.waitForURL(`${site.base}documents/Errors.html#codes`);
  await page.waitForFunction(() => {
    const { top, height } = document.querySelector("#codes")!.getBoundingClientRect();
    return height > 0 && top >= 0 && top < 100;
  });
  expect(problems).toEqual([]);
});

test.each(["/", "Control+k"])("%s and the keys alone reach a section of this page", async (key) => {
  const { page, open } = await site.newTab();
  await open("documents/Paging.html");
  await page.keyboard.press(key);
  await search(page, "load more");
  await page.locator(".pf-result a").first().waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect(page.url()).toBe(`${site.base}documents/Paging.html#get-one-page-at-a-time`);
});

test("the dialog has one box, and its results take the colours of each theme", async () => {
  const { page } = await openSearch("");
  expect(await page.locator("dialog input:visible").count()).toBe(1);
  await search(page, "load more");
  const colourOf = (selector: string) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => getComputedStyle(element).color);
  const colours = new Set<string>();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await colourOf(".pf-result-excerpt")).toBe(await colourOf("body"));
    colours.add(await colourOf("body"));
  }
  expect(colours.size).toBe(2);
});

test.each(['"', "a^b~ +-*", "([\\", "%", "😀", "__proto__", "<img src=x>"])(
  "%j is searched for as text, and does not throw",
  async (text) => {
    const { page, problems } = await openSearch("");
    await search(page, text);
    expect(await page.locator("pagefind-summary").innerText()).toContain(`for ${text}`);
    expect(problems).toEqual([]);
  },
);
