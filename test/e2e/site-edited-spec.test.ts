// The site of a spec that has another opening, plain errors, and something of each kind deprecated.
// The spec and a guide also have samples in other languages.
import { ref } from "../spec-edits.js";
import { browse, type Site } from "./browser.js";
import { readSpec, writeSpec } from "./spec-files.js";
import { copyOfProject } from "./workspace.js";

const OPENING = ["The first paragraph is made up.", "So is the second."];
const ERRORS = { 401: "ApiError", 429: "RateLimitError", 500: "ApiError" };
const RETRYABLE = readSpec().schema("Retryable");
const LANGUAGES = `powershell ps1 python py http dockerfile Dockerfile docker cmd sql xml ini toml
  diff csharp cs java go env curl plaintext plain none output pwsh golang Made-Up Haskell`.split(
  /\s+/,
);
const sample = (language: string) => `\n\n\`\`\`${language}\n<b>${language}</b>\n\`\`\`\n`;

let site: Site;
beforeAll(async () => {
  const copy = await copyOfProject();
  writeSpec(copy, ({ document, operation, schema, parameter, body }) => {
    for (const [status, name] of Object.entries(ERRORS)) body(status).schema = ref(name);
    document.components.schemas.Retryable = RETRYABLE;
    document.info.description = OPENING.join("\n\n");
    const { assignedUsersCount, archived } = schema("UserGroup").properties;
    const { details } = schema("LimitParamBoundsError").properties;
    const parts = [assignedUsersCount, archived, details, schema("ActorMetadata")];
    for (const part of [...parts, parameter("search"), operation]) part.deprecated = true;
    parameter("filter").description += sample("http");
  });
  copy.write("docs/recipes.md", copy.read("docs/recipes.md") + LANGUAGES.map(sample).join(""));
  // As the Maintaining guide says. TypeDoc could highlight only the second of these.
  const key = '"ignoredHighlightLanguages": [';
  copy.replace("scripts/docs/typedoc.json", key, `${key}"made-up", "haskell",`);
  await copy.run("npm", ["run", "generate"]);
  site = await browse(copy);
});
afterAll(() => site?.close());

test("the HTTP reference shows the spec's opening, with no click", async () => {
  const { page, open } = await site.newTab();
  await open("documents/HTTP_reference.html");
  const text = await page.locator("#redoc").innerText();
  for (const paragraph of OPENING) expect(text).toContain(paragraph);
});

test("a sample in any language is shown, as text", async () => {
  const { page, open } = await site.newTab();
  await open("documents/Recipes.html");
  const shown = (await page.locator("pre code").allInnerTexts()).map((text) => text.trim());
  expect(shown.slice(-LANGUAGES.length)).toEqual(LANGUAGES.map((name) => `<b>${name}</b>`));
});

// Without an example, Redoc makes up `true`.
test.each(Object.keys(ERRORS))("the sample of a %s has the spec's retryable", async (status) => {
  const { page, open } = await site.newTab();
  await open("documents/HTTP_reference.html");
  await page.getByRole("tab", { name: status }).last().click();
  const sample = await page.locator("pre", { hasText: '"errorCode"' }).innerText();
  expect(sample).toContain(`"retryable": ${RETRYABLE.examples?.[0] ?? RETRYABLE.example}`);
});

test.each([
  ["UserGroup", "assignedUsersCount", "id"],
  ["UserGroup", "archived", "id"],
  ["UserGroupQuery", "search", "limit"],
])("the page of %s shows %s as deprecated, and not %s", async (name, ...fields) => {
  const { page, open } = await site.newTab();
  await open(site.pageOf(name));
  const texts = fields.map((field) =>
    page.locator(`section.tsd-member:has(> #${field.toLowerCase()})`).innerText(),
  );
  expect((await Promise.all(texts)).map((text) => text.includes("Deprecated"))).toEqual([
    true,
    false,
  ]);
});
