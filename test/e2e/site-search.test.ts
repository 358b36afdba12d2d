// The site's search, as a reader uses it.
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { makeGroups } from "../fake/groups.js";
import { omission, UNAUTHORIZED } from "../fake/replies.js";
import { clientWith, drain, serve } from "../harness.js";
import type { Spec } from "../spec-edits.js";
import { soon } from "../waits.js";
import { browse, type Site } from "./browser.js";
import { writeSpec } from "./spec-files.js";
import { copyOfProject, type Workspace } from "./workspace.js";

const INDEX = /search-index\.js/;
const LOAD_MORE = "documents/Paging.html#get-one-page-at-a-time";

/** A section of the test's own, so that an excerpt has markup to quote. */
const MARKUP = "<img src=x onerror=alert(1)></script>";

/** The spec's prose is its owner's, so no rank here may depend on it. */
function writeOwnProse({ document, operation }: Spec) {
  blankProse(document);
  document.info.description = "Send the token in an `Authorization` header.";
  operation["x-codeSamples"] = [{ lang: "Shell", source: "curl https://tulip.example" }];
}

function blankProse(node) {
  for (const [key, value] of Object.entries(node ?? {})) {
    if (typeof value === "object") blankProse(value);
    else if (key === "description" || key === "summary") node[key] = "?";
  }
}

let copy: Workspace;
let site: Site;
beforeAll(async () => {
  copy = await copyOfProject();
  writeSpec(copy, writeOwnProse);
  await copy.run("npm", ["run", "generate"]);
  const section = `\n## Axolotl\n\nAn axolotl is \`${MARKUP}\` to us.\n`;
  copy.write("docs/recipes.md", copy.read("docs/recipes.md") + section);
  site = await browse(copy);
});
afterAll(() => site?.close());

async function openSearch(file = "documents/Settings.html", width?: number) {
  const tab = await site.newTab(width);
  await tab.open(file);
  await tab.page.getByRole("button", { name: "Search", exact: true }).click();
  return tab;
}

const box = (page: Page) => page.getByRole("combobox", { expanded: true });
const status = (page: Page) => page.getByRole("dialog").locator("[aria-live]");
const closed = (page: Page) => page.getByRole("dialog").waitFor({ state: "hidden" });

/** Types into whatever has the focus, and waits for the answer. */
async function search(page: Page, text: string) {
  await page.keyboard.insertText(text);
  await status(page)
    .getByText(/results?$|could not/)
    .waitFor();
}

const results = (page: Page) =>
  page
    .locator("dialog [role=option] a")
    .evaluateAll((all: HTMLAnchorElement[]) =>
      all.map((link) => ({ link: link.href, excerpt: link.querySelector("span")!.textContent })),
    );

async function expectAnswer(text: string, link: RegExp, excerpt: string) {
  const { page, problems } = await openSearch();
  await search(page, text);
  expect(await box(page).inputValue()).toBe(text.replaceAll("\n", " "));
  expect((await results(page)).slice(0, 3)).toContainEqual({
    link: expect.stringMatching(link),
    excerpt: expect.stringContaining(excerpt),
  });
  expect(problems).toEqual([]);
}

describe("the answer is among the first three sections", () => {
  test.each([
    ["users:read", /index\.html#install-it$|Errors\.html#http-403/, "users:read"],
    ["generic.limitParamBounds", /Errors\.html#codes$/, "limit is too large"],
    ["load more", /Paging\.html#get-one-page-at-a-time$/, "load more"],
    ["add an error code", /Maintaining\.html#add-an-error-code$/, "Code"],
    ["install", /(index\.html#install-it|Installing\.html#.+)$/, "npm install"],
    ["regenerate", /index\.html#regenerate-the-types$/, "npm run generate"],
    ["getByIds", /UserGroupsClient\.html#getbyids$/, "getByIds"],
    ["how to install", /index\.html#install-it$/, "npm install"],
    ["credentails", /Settings\.html#give-the-credentials$/, "credential"],
    ["Authorization header", /HTTP_reference\.html$/, "Authorization"],
    ["middlew", /Settings\.html#add-middleware$/, "middleware"],
    ["insecure", /Options\.html#allowinsecurehttp$/, "allowInsecureHttp"],
    ["usersCount", /UserGroup\.html#assigneduserscount$/, "assignedUsersCount"],
    ["modified", /UserGroup\.html#lastmodified$/, "lastModified"],
    ["rate limit", /Errors\.html#(http-429|wait-out-a-quota)/, "rateLimitWaitMs"],
    ["pagination", /Paging\.html$/, "pagination"],
    ["throttled", /Errors\.html#http-429/, "throttled"],
    ["porxy", /Recipes\.html#use-a-proxy$/, "proxy"],
    ["curl", /HTTP_reference\.html$/, "curl https://tulip.example"],
    ["authentication", /Settings\.html#give-the-credentials$/, "Basic authentication"],
    ["ssl", /Recipes\.html#trust-a-private-certificate-authority$/, "SSL"],
    ["migration", /Changelog\.html$/, "migration"],
    ["breaking changes", /Changelog\.html$/, "breaking changes"],
    ["upgrading", /Changelog\.html$/, "upgrading"],
    ["commonjs", /index\.html#the-client$/, "CommonJS"],
    ["can", /Paging\.html#cancel-a-listing$/, "cancel"],
  ])("for %j", expectAnswer);

  test.each([
    ["HTTP 403", /Errors\.html#http-403/, "forbidden"],
    ["429", /Errors\.html#http-429/, "rateLimited"],
    ["503", /Errors\.html#http-500/, "server"],
    ["404", /Errors\.html#http-404/, "unexpectedResponse"],
    ["cannot connect", /Errors\.html#cannot-connect/, "network"],
    ["ECONNREFUSED", /Errors\.html#cannot-connect/, "ECONNREFUSED"],
    ["ETIMEDOUT", /Errors\.html#cannot-connect/, "ETIMEDOUT"],
    ["EAI_AGAIN", /Errors\.html#cannot-connect/, "EAI_AGAIN"],
    ["EHOSTUNREACH", /Errors\.html#cannot-connect/, "EHOSTUNREACH"],
    [
      "the list came back empty during the listing",
      /Changelog\.html#if-your-loop-deletes/,
      "empty",
    ],
    ["timed out", /Errors\.html#timed-out/, "timeout"],
    ["The listing is incomplete", /Errors\.html#the-listing-is-incomplete/, "incomplete"],
  ])("for the error %j", expectAnswer);

  const answer =
    (status: number, body = {}) =>
    async () =>
      Response.json(body, { status });

  test.each([
    ["badRequest", "http-400", 30_000, answer(400)],
    ["unauthorized", "http-401", 30_000, answer(401)],
    ["forbidden", "http-403", 30_000, answer(403)],
    ["rateLimited", "http-429", 30_000, answer(429)],
    ["server", "http-500", 30_000, answer(500)],
    ["unexpectedResponse", "http-404", 30_000, answer(404)],
    ["network", "cannot-connect", 30_000, () => Promise.reject(new Error("connect ECONNREFUSED"))],
    ["timeout", "timed-out", 1500, () => new Promise<never>(() => {})],
    ["incomplete", "the-listing-is", 30_000, answer(200, { items: [], errors: [omission("a")] })],
  ])("for the client's message of the kind %s", async (kind, anchor, timeoutMs, fetch) => {
    const client = clientWith(fetch, { baseUrl: "acme.tulip.co", maxRetries: 0, timeoutMs });
    const { error } = await soon(drain(client.paginate()));
    await expectAnswer(error!.message, new RegExp(`Errors\\.html#${anchor}`), kind);
  });

  test("for the error of a listing that falls short of its count", async () => {
    const { error } = await drain(clientWith(answer(200, { items: [], count: 1 })).paginate());
    await expectAnswer(error!.message, /Errors\.html#the-listing-is/, "incomplete");
  });

  test("for the error of a loop that deletes every group", async () => {
    const { client, fake } = await serve({ groups: makeGroups(600) });
    async function deleteAll() {
      for await (const { id } of client.paginate()) {
        fake.options.groups = fake.options.groups.filter((group) => group.id !== id);
      }
    }
    const message = await deleteAll().then(String, (error) => error.message);
    await expectAnswer(message, /Changelog\.html#if-your-loop-deletes/, "came back empty");
  });

  test.each([
    [{ search: false }, /Changelog\.html#upgrade-to-030/, "must not be a boolean"],
    [{ filter: "" }, /Changelog\.html#if-your-filter/, "must not be empty"],
    [{ filter: {} }, /Changelog\.html#arguments/, "must be a single string"],
    [{ testSite: 1 }, /Changelog\.html#arguments/, "must not have"],
  ])("for the refusal of the query %j", async (query, link, excerpt) => {
    const refused = clientWith(answer(400)).list(query as never);
    await expectAnswer(await refused.then(String, (error) => error.message), link, excerpt);
  });

  test("for all that Node prints for an uncaught 401", async () => {
    const { fake } = await serve({ intercept: () => UNAUTHORIZED });
    const program = `import { createUserGroupsClient } from "tulip-user-groups";
      await createUserGroupsClient().paginate().toArray();`;
    copy.write("uncaught.mjs", program);
    await copy.run("npm", ["run", "build"]);
    const { output } = await copy.attempt(process.execPath, ["uncaught.mjs"], fake.environment);
    expect(output).toMatch(/TulipError: HTTP 401.*\n {4}at [^]*Node\.js v/);
    await expectAnswer(output.trim(), /Errors\.html#http-401/, "unauthorized");
  });
});

test("the dialog announces the number of results, or that there is none", async () => {
  const { page } = await openSearch();
  await search(page, "proxy");
  expect(await status(page).innerText()).toBe(`${(await results(page)).length} results`);
  for (const [text, said, length] of [
    ["axolotl", "1 result", 1],
    ["zzzzqq", "No results", 0],
    ["", "", 0],
  ] as const) {
    await box(page).fill(text);
    expect(await status(page).innerText()).toBe(said);
    expect(await results(page)).toHaveLength(length);
  }
});

test("an excerpt marks the words that were found, also within a name", async () => {
  const { page } = await openSearch();
  await search(page, "NODE_EXTRA_CA_CERTS");
  const marks = await page.getByRole("option").first().locator("mark").allInnerTexts();
  expect(marks.join("_")).toContain("NODE_EXTRA_CA_CERTS");
});

test("a result leads from a phone to its section, under the sub-path", async () => {
  const { page, problems } = await openSearch("", 390);
  await search(page, "generic.limitParamBounds");
  await page.getByRole("option", { name: "Errors › Codes" }).click();
  await page.waitForURL(`${site.base}documents/Errors.html#codes`);
  await page.waitForFunction(() => {
    const { top, height } = document.querySelector("#codes")!.getBoundingClientRect();
    return height > 0 && top >= 0 && top < 100;
  });
  expect(problems).toEqual([]);
});

test.each(["ControlOrMeta", "Shift"] as const)(
  "a click with %s opens a result elsewhere, and leaves the dialog open",
  async (key) => {
    const { page } = await openSearch();
    await search(page, "load more");
    const opened = page.context().waitForEvent("page");
    await page
      .getByRole("option")
      .first()
      .click({ modifiers: [key] });
    await (await opened).waitForURL(site.base + LOAD_MORE);
    expect(await page.getByRole("dialog").isVisible()).toBe(true);
  },
);

describe("a page that Back restores has its dialog closed, and works", () => {
  const OTHER = "documents/Errors.html";
  const pressing = (key: string) => (page: Page) => page.keyboard.press(key);

  test.each<[string, (page: Page) => Promise<void>, boolean]>([
    ["a click on a result", (page) => page.getByRole("option").first().click(), true],
    ["Enter", pressing("Enter"), true],
    ["an arrow and Enter", pressing("ArrowDown+Enter"), true],
    ["Escape", pressing("Escape"), false],
    ["a click beside the dialog", (page) => page.mouse.click(5, 500), false],
  ])("after %s", async (_, close, opensResult) => {
    const { page } = await openSearch();
    // The freeze is a race. With this, leaving the page always comes before the end of a fade.
    await page.addStyleTag({ content: "#tsd-search.closing { animation-duration: 1000s }" });
    await page.evaluate(() =>
      addEventListener("pagehide", () => {
        document.body.dataset.leftOpen = String(document.querySelector("dialog")!.open);
      }),
    );
    await search(page, "403");
    await close(page);
    if (!opensResult) await page.goto(site.base + OTHER);
    await page.waitForURL((url) => url.pathname.endsWith(OTHER));
    await page.goBack({ waitUntil: "commit" });

    // A page that was loaded afresh would have no such mark.
    expect(await page.evaluate(() => document.body.dataset.leftOpen)).toBe("false");
    await page.mouse.move(700, 500);
    await page.mouse.wheel(0, 300);
    await page.waitForFunction(() => scrollY > 0);
    await page.getByRole("button", { name: "Search", exact: true }).click();
    expect(await page.getByRole("dialog").isVisible()).toBe(true);
  });
});

describe("the keys", () => {
  test.each(["install", "npm install"])(
    "%j and Enter lead to the lines that work",
    async (text) => {
      const { page } = await openSearch();
      await search(page, text);
      await page.keyboard.press("Enter");
      await page.waitForURL((url) => !url.pathname.endsWith("Settings.html"));
      expect(page.url()).toBe(`${site.base}index.html#install-it`);
    },
  );

  test.each([
    ["documents/Settings.html", "middleware", "add-middleware"],
    ["documents/Settings.html#add-middleware", "middleware", "add-middleware"],
    ["interfaces/Client_reference.UserGroup.html", "lastModified", "lastmodified"],
  ])("on %s, a result on the same page gets the focus", async (file, text, id) => {
    const { page } = await openSearch(file);
    await search(page, text);
    await page.keyboard.press("Enter");
    await closed(page);
    await page.locator(`#${id}:focus`).waitFor({ timeout: 10_000 });

    await page.keyboard.press("Space");
    expect(await page.getByRole("dialog").isVisible()).toBe(false);
    await page.keyboard.press("Tab");
    expect(await page.locator(`#${id} a:focus`).count()).toBe(1);
  });

  test("Escape gives the focus back to the button", async () => {
    const { page } = await openSearch("documents/Settings.html#add-middleware");
    await page.keyboard.press("Escape");
    await closed(page);
    await page.keyboard.press("Space");
    expect(await page.getByRole("dialog").isVisible()).toBe(true);
  });

  test.each(["/", "Control+k"])("%s opens it with the old text selected", async (key) => {
    const { page, open } = await site.newTab();
    await open("documents/Paging.html");
    await page.keyboard.press(key);
    await search(page, "load more");
    await page.keyboard.press("Enter");
    await closed(page);
    expect(page.url()).toBe(site.base + LOAD_MORE);

    await page.keyboard.press(key);
    await page.keyboard.type("proxy");
    expect(await box(page).inputValue()).toBe("proxy");
    await page.keyboard.press("Escape");
    await closed(page);
  });

  test("the arrows move a highlight, Enter opens it, and the focus stays in the box", async () => {
    const { page } = await openSearch("documents/Installing.html");
    await search(page, "npm install");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.type(" tarball");
    await status(page).click();
    expect(await box(page).getAttribute("aria-activedescendant")).toBeFalsy();

    const all = await results(page);
    const place = all.findIndex(({ link }, index) => index > 0 && link.startsWith(page.url()));
    for (let presses = 0; presses < place + 2; presses++) await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowUp");
    const highlighted = page.getByRole("dialog").getByRole("option", { selected: true });
    expect(await page.locator("input:focus").getAttribute("aria-activedescendant")).toBe(
      await highlighted.getAttribute("id"),
    );
    await page.keyboard.press("Enter");
    await closed(page);
    expect(page.url()).toBe(all[place]!.link);
  });

  test("Enter waits for an index that is still on its way", async () => {
    const { page, open } = await site.newTab();
    await open("");
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route(INDEX, (route) => released.then(() => route.continue()));
    await page.keyboard.type("/load more");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    expect(await status(page).innerText()).toMatch("Loading");
    release();
    await page.waitForURL(site.base + LOAD_MORE);
  });
});

describe("the index", () => {
  test("loads once, when the dialog opens, and gets past a cache as the menu does", async () => {
    const { page, open } = await site.newTab();
    const urls: string[] = [];
    page.on("request", (request) => urls.push(request.url()));
    await open("");
    const before = urls.splice(0);
    expect(before.filter((url) => INDEX.test(url))).toEqual([]);

    await page.keyboard.press("/");
    await search(page, "load");
    await search(page, " more");
    const { search: query } = new URL(before.find((url) => url.includes("navigation.js"))!);
    expect(query).toMatch(/^\?cache=\d+$/);
    expect(urls).toEqual([`${site.base}assets/search-index.js${query}`]);
  });

  test.each([
    ["a 404", { status: 404 }],
    ["a login page", { contentType: "text/html", body: "<p>Log in</p>" }],
  ])("is reported if it is %s, and is tried again", async (_, answer) => {
    const { page, open } = await site.newTab();
    await open("");
    await page.route(INDEX, (route) => route.fulfill(answer));
    await page.keyboard.press("/");
    await search(page, "load");
    await status(page).getByText("The search could not be loaded.").waitFor();

    await page.unroute(INDEX);
    await page.keyboard.insertText(" more");
    await page.getByRole("option", { name: "Get one page at a time" }).waitFor();
  });

  test("works from a disk", async () => {
    const { page } = await site.newTab();
    await page.unrouteAll();
    const base = `${pathToFileURL(site.folder).href}/`;
    await page.goto(`${base}documents/Settings.html`);
    await page.getByRole("button", { name: "Search", exact: true }).click();
    await search(page, "load more");
    expect((await results(page))[0]?.link).toBe(base + LOAD_MORE);
  });
});

test("an excerpt takes the colours of each theme", async () => {
  const { page } = await openSearch();
  await search(page, "load more");
  const colourOf = (selector: string) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => getComputedStyle(element).color);
  const colours = new Set<string>();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await colourOf("[role=option] span")).toBe(await colourOf("body"));
    colours.add(await colourOf("body"));
  }
  expect(colours.size).toBe(2);
});

test("what is typed, and what an excerpt quotes, stays text", async () => {
  const { page, problems } = await openSearch();
  await search(page, "load more");
  for (const text of ['"', "a^b~ +-*", "([\\", "%", "😀", "__proto__ constructor", MARKUP]) {
    await box(page).fill(text);
    expect(await status(page).innerText()).toMatch(/^(No|\d+) results?$/);
  }
  // Were its own words marked, the markup would be in pieces that form no tag.
  await box(page).fill("axolotl");
  expect((await results(page))[0]?.excerpt).toBe(`An axolotl is ${MARKUP} to us.`);
  expect(await page.locator("dialog img").count()).toBe(0);
  expect(problems).toEqual([]);
});

test.each([
  ["tsd-search-input", "every"],
  ["col-content", "every"],
  ["tsd-member", "some"],
])("the build fails if TypeDoc renames %s", async (name, where) => {
  const copy = await copyOfProject();
  copy.write(
    "scripts/docs/rename.js",
    `export const load = ({ renderer }) => renderer.on("endPage", (page) => {
      page.contents = page.contents.replaceAll("${name}", "renamed");
    });`,
  );
  copy.replace("scripts/docs/typedoc.json", "{", '{ "plugin": ["./rename.js"],');
  expect(await copy.attempt("npm", ["run", "docs"])).toEqual({
    ok: false,
    output: expect.stringMatching(`TypeDoc's markup has changed: .*${name}.* on ${where} page`),
  });
});
