// The site of a spec in which something of each kind is deprecated.
import { browse, type Site } from "./browser.js";
import { writeSpec } from "./spec-files.js";
import { copyOfProject } from "./workspace.js";

let site: Site;
beforeAll(async () => {
  const copy = await copyOfProject();
  writeSpec(copy, ({ operation, schema, parameter }) => {
    const { assignedUsersCount, archived } = schema("UserGroup").properties;
    const { details } = schema("LimitParamBoundsError").properties;
    const parts = [assignedUsersCount, archived, details, schema("ActorMetadata")];
    for (const part of [...parts, parameter("search"), operation]) part.deprecated = true;
  });
  await copy.run("npm", ["run", "generate"]);
  site = await browse(copy);
});
afterAll(() => site?.close());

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
