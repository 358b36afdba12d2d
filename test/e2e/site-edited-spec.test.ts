// The site of a spec that has another opening, and in which something of each kind is deprecated.
import { browse, type Site } from "./browser.js";
import { writeSpec } from "./spec-files.js";
import { copyOfProject } from "./workspace.js";

const OPENING = ["The first paragraph is made up.", "So is the second."];

let site: Site;
beforeAll(async () => {
  const copy = await copyOfProject();
  writeSpec(copy, ({ document, operation, schema, parameter }) => {
    document.info.description = OPENING.join("\n\n");
    const { assignedUsersCount, archived } = schema("UserGroup").properties;
    const { details } = schema("LimitParamBoundsError").properties;
    const parts = [assignedUsersCount, archived, details, schema("ActorMetadata")];
    for (const part of [...parts, parameter("search"), operation]) part.deprecated = true;
  });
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

test.each([
  ["UserGroup", "assignedUsersCount", "id"],
  ["UserGroup", "archived", "id"],
  ["UserGroupQuery", "search", "limit"],
])("the page of %s shows %s as deprecated, and not %s", async (name, ...fields) => {
  const { page, open } = await site.newTab();
  await open(site.files.find((file) => file.endsWith(`.${name}.html`))!);
  const texts = fields.map((field) =>
    page.locator(`section.tsd-member:has(> #${field.toLowerCase()})`).innerText(),
  );
  expect((await Promise.all(texts)).map((text) => text.includes("Deprecated"))).toEqual([
    true,
    false,
  ]);
});
