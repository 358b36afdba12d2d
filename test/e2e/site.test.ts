import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { parse } from "yaml";
import { browse, type Site } from "./browser.js";
import { readSpec } from "./spec-files.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

const HTTP_REFERENCE = "documents/HTTP_reference.html";
/** A screen's width, in pixels. */
const LAPTOP = 1280;

let copy: Workspace;
let site: Site;
beforeAll(async () => {
  copy = await copyOfProject();
  site = await browse(copy);
});
afterAll(() => site?.close());

const cutOffSamples = (page: Page) =>
  page
    .locator("pre")
    .evaluateAll((all) =>
      all.filter((pre) => pre.scrollWidth > pre.clientWidth).map((pre) => pre.textContent),
    );

const namesInTables = (page: Page) =>
  page.locator("td code").evaluateAll((all) =>
    all.map((code) => {
      const text = document.createRange();
      text.selectNodeContents(code);
      const tops = Array.from(text.getClientRects(), ({ top }) => top);
      return { name: code.textContent, lines: new Set(tops).size };
    }),
  );

test("every page renders and fits a phone, with no error, outside request or broken link", async () => {
  const { page, problems, open } = await site.newTab(360);
  const links = new Set<string>();
  const targets = new Set(site.files.map((file) => site.base + file));

  for (const file of site.files.filter((file) => file.endsWith(".html"))) {
    await open(file);
    const found = await page.evaluate(() => ({
      hrefs: Array.from(document.querySelectorAll("a"), ({ href }) => href),
      ids: Array.from(document.querySelectorAll("[id]"), ({ id }) => id),
      width: document.documentElement.scrollWidth,
    }));
    if (!(await page.locator("h1").first().isVisible())) problems.push(`No heading: ${file}`);
    if (found.width > 360) problems.push(`Too wide: ${file}`);
    // An empty fragment is the top of a page, and Redoc's `#/…` are routes rather than IDs.
    for (const href of found.hrefs) links.add(href.replace(/#(\/.*)?$/, ""));
    for (const id of found.ids) targets.add(`${site.base}${file}#${id}`);
  }

  const inside = [...links].filter((link) => link.startsWith(new URL(site.base).origin));
  expect(inside.length).toBeGreaterThan(100);
  expect(inside.filter((link) => !targets.has(decodeURI(link)))).toEqual([]);
  expect(problems).toEqual([]);
});

test("no sample in the guides or the client reference is cut off on a laptop", async () => {
  const { page, open } = await site.newTab(LAPTOP);
  let samples = 0;
  for (const file of site.files.filter((file) => file.endsWith(".html"))) {
    await open(file);
    samples += await page.locator("pre").count();
    expect(await cutOffSamples(page)).toEqual([]);
  }
  expect(samples).toBeGreaterThan(20);
});

/** The home page, and the guides that TypeDoc renders. */
const guides = () => [
  "index.html",
  ...site.files.filter((file) => file.startsWith("documents/") && file !== HTTP_REFERENCE),
];

test.each([390, 600, 820, 1024, LAPTOP])(
  "at %i px, no table in a guide hides a column or breaks a name",
  async (width) => {
    const { page, problems, open } = await site.newTab(width);
    const names: string[] = [];
    for (const file of guides()) {
      await open(file);
      for (const table of await page.locator("table").all()) {
        const scrolls = await table.evaluate((it) => it.scrollWidth > it.clientWidth);
        if (scrolls) problems.push(`${file}: ${await table.locator("th").first().textContent()}`);
      }
      for (const { name, lines } of await namesInTables(page)) {
        names.push(name);
        if (lines !== 1) problems.push(`${file}: ${name} takes ${lines} lines`);
      }
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) {
        problems.push(`Too wide: ${file}`);
      }
    }
    expect(names).toEqual(expect.arrayContaining(["TULIP_BASE_URL", "generic.limitParamBounds"]));
    expect(problems).toEqual([]);
  },
);

test.each([360, 768])("at %i px, Copy covers no code", async (width) => {
  const { page, open } = await site.newTab(width);
  await open("documents/Recipes.html");
  const gaps = await page.locator("pre").evaluateAll((all) =>
    all.map((pre) => {
      const box = (tag: string) => pre.querySelector(tag)!.getBoundingClientRect();
      return box("code").top - box("button").bottom;
    }),
  );
  expect(gaps.length).toBeGreaterThan(5);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
});

test("on a phone, a row is a card whose cells name their columns", async () => {
  const { page, open } = await site.newTab(390);
  await open("documents/Settings.html");
  const labels = await page
    .locator("tr", { hasText: "TULIP_BASE_URL" })
    .locator("td")
    .evaluateAll((cells) => cells.map((cell) => getComputedStyle(cell, "::before").content));
  expect(labels).toEqual(['"Option: "', '"Default: "', '"Meaning: "']);
});

test('"On This Page" has each heading of a guide in full', async () => {
  const { page, open } = await site.newTab();
  for (const file of guides()) {
    await open(file);
    const entries = await page.locator(".tsd-page-navigation a").allTextContents();
    expect(entries).toEqual(await page.locator(".col-content :is(h1, h2, h3)").allTextContents());
  }
});

test.each([
  ["UserGroup", "name"],
  ["UserGroupQuery", "archived"],
  ["OmittedRecord", "errorCode"],
])("the page of %s shows its fields", async (name, field) => {
  const { page, open } = await site.newTab();
  await open(site.pageOf(name));
  expect(await page.getByRole("heading", { level: 3, name: field }).count()).toBe(1);
});

// openapi-typescript gives no description to a field that is only a `$ref`.
test.each([
  ["UserGroupPage", "nextPage", "UserGroupPage"],
  ["UserGroupPage", "prevPage", "UserGroupPage"],
  ["OmittedRecord", "errorCode", "PaginatedItemError"],
  ["OmittedRecord", "message", "PaginatedItemError"],
  ["OmittedRecord", "retryable", "PaginatedItemError"],
  ["UserGroup", "by", "Change"],
])("the page of %s describes %s, as the spec does", async (name, field, schemaName) => {
  const { schema, follow } = readSpec();
  const property = schema(schemaName).properties?.[field] ?? {};
  const description: string = property.description ?? follow(property).description ?? "";
  const { page, open } = await site.newTab();
  await open(site.pageOf(name));
  const heading = page.locator(":scope > :is(h3, h5)", { hasText: field });
  const entry = page.locator(".tsd-member, .tsd-parameter").filter({ has: heading });
  // Only the first plain words, since Markdown's own signs do not reach the page.
  const [opening] = /\p{L}[\p{L} ]*/u.exec(description) ?? [];
  expect({ field, opening }).toEqual({ field, opening: expect.any(String) });
  expect((await entry.allTextContents()).join()).toContain(opening!.trim());
});

test.each([
  "types/Client_reference.TulipError",
  "variables/Client_reference.TulipError",
  "interfaces/Client_reference.Failure",
])("%s leads to the guide's kinds, codes and details", async (file) => {
  const { page, open } = await site.newTab();
  await open(`${file}.html`);
  const links = await page
    .locator(".col-content a[href*='Errors.html#']")
    .evaluateAll((all: HTMLAnchorElement[]) => all.map(({ hash }) => hash.slice(1)));
  expect(links).toEqual(expect.arrayContaining(["kinds", "codes", "details"]));
});

test("the page of a listing leads to the cases that cannot be seen", async () => {
  const { page, open } = await site.newTab();
  await open(site.pageOf("UserGroupListing"));
  const link = page.locator(".col-content a[href$='Paging.html#what-cannot-be-seen']");
  expect(await link.count()).toBe(1);
});

test("the sidebar's list of exports starts with createUserGroupsClient", async () => {
  const { page, open } = await site.newTab();
  await open("modules/Client_reference.html");
  const first = page.locator(".site-menu .tsd-nested-navigation a").first();
  expect(await first.innerText()).toBe("createUserGroupsClient");
});

test("the front page, the guides and both references lead to each other", async () => {
  const { page, problems, open } = await site.newTab();
  await open("");
  expect(await page.locator("body").innerText()).toContain("npm ci && npm start");
  for (const [link, heading] of [
    ["Errors", "Errors"],
    ["HTTP reference", readSpec().document.info.title],
    ["Client reference", "Client reference"],
    ["createUserGroupsClient", "createUserGroupsClient"],
    ["Paging", "Paging"],
  ]) {
    await page.getByRole("link", { name: link }).first().click();
    await page.getByRole("heading", { level: 1, name: heading }).waitFor();
  }
  expect(problems).toEqual([]);
});

test("the HTTP reference shows both samples and a whole group, with nothing cut off", async () => {
  const { operation, follow, body } = readSpec();
  const firstLineIn = (language: string): string =>
    operation["x-codeSamples"].find(({ lang }) => lang === language).source.split("\n")[0];
  const [group] = follow(Object.values(body(200).examples)[0]).value.items;
  const { page, problems, open } = await site.newTab(LAPTOP);
  await open(HTTP_REFERENCE);
  await page.getByRole("link", { name: operation.summary }).first().click();
  expect(page.url()).toContain(`${HTTP_REFERENCE}#/`);
  const shown = (text: string) => page.locator("#redoc", { hasText: text }).waitFor();
  await shown(firstLineIn("TypeScript"));
  for (const [text] of JSON.stringify(group).matchAll(/"[^"]+"/g)) await shown(text);
  expect(await cutOffSamples(page)).toEqual([]);

  await page.getByRole("button", { name: "TypeScript" }).click();
  await page.getByRole("menuitem", { name: "curl" }).click();
  await shown(firstLineIn("curl"));
  expect(await cutOffSamples(page)).toEqual([]);
  expect(problems).toEqual([]);
});

test("the page of DocumentedError is short, and leads to the codes", async () => {
  const { page, open } = await site.newTab(390);
  await open(site.pageOf("DocumentedError"));
  expect(await page.locator(".col-content").innerText()).not.toContain("UserGroupPage");
  await page.getByRole("link", { name: "lists the codes" }).click();
  await page.waitForURL(/Errors\.html#codes$/);
});

test("Installing leads to the install lines", async () => {
  const { page, open } = await site.newTab();
  await open("documents/Installing.html");
  const link = page.locator(".tsd-typography p a").first();
  expect(await link.getAttribute("href")).toBe("../index.html#install-it");
});

test.each(["", HTTP_REFERENCE])("the page %j links to the spec itself", async (file) => {
  const { page, open } = await site.newTab();
  await open(file);
  const link = page.getByRole("link", { name: "openapi.yaml" });
  const response = await fetch(await link.evaluate(({ href }: HTMLAnchorElement) => href));
  expect(parse(await response.text())).toEqual(readSpec().document);
});

test("the HTTP reference's link downloads the spec, even where a browser could show it", async () => {
  const { page, open } = await site.newTab();
  await open(HTTP_REFERENCE);
  const link = page.getByRole("link", { name: "openapi.yaml" });
  expect(await link.getAttribute("download")).toBe("");
  const [download] = await Promise.all([page.waitForEvent("download"), link.press("Enter")]);
  expect(download.suggestedFilename()).toBe("openapi.yaml");
});

test("every guide is on the site, and so is the changelog", () => {
  const pages = site.files.filter((file) => file.startsWith("documents/"));
  expect(pages).toHaveLength(readdirSync(join(copy.path, "docs")).length + 1);
  expect(pages).toContain("documents/Changelog.html");
});

test.each([
  ["MiniSearch", "minisearch/LICENSE.txt"],
  ["Redoc", "@redocly/cli/THIRD_PARTY_NOTICES"],
  ["TypeDoc", "typedoc/LICENSE"],
  ["Lunr, which TypeDoc's script includes", "lunr/LICENSE"],
])("the site has the whole notice of %s", (_, file) => {
  expect(site.files).toContain("licences.txt");
  expect(copy.read("site/licences.txt")).toContain(copy.read(`node_modules/${file}`));
});

test("the build fails if a package's notice cannot be found", async () => {
  const other = await copyOfProject();
  other.replace("scripts/docs/licences.ts", '"lunr"', '"not-installed"');
  expect(await other.attempt("npm", ["run", "docs"])).toEqual({
    ok: false,
    output: expect.stringContaining("no licence of not-installed"),
  });
});

test("every export and option has TSDoc", async () => {
  const flags = ["--emit", "none", "--validation.notDocumented"];
  const undocumented = async () => {
    const options = ["--options", "scripts/docs/typedoc.json"];
    const { output } = await copy.attempt(tool("typedoc"), [...options, ...flags]);
    // Generated types and the members of inline types go without.
    return output.split("\n").filter((line) => /\/src\//.test(line) && !line.includes(".__type."));
  };
  expect(await undocumented()).toEqual([]);

  copy.replace("src/lookup/lookup.ts", "  archived?:", "  archived?: boolean;\n  bare?:");
  expect(await undocumented()).toEqual([expect.stringContaining("LookupOptions.bare")]);
});
