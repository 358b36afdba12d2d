import { serve } from "../harness.js";
import { extendSpec, SPEC } from "./spec-changes.js";
import { copyOfProject, tool } from "./workspace.js";

const TYPES = "generated/openapi.ts";

const USES_THE_ADDITIONS = `
import { createUserGroupsClient, isTulipError } from "../src/index.js";

const client = createUserGroupsClient();
const { data } = await client.list({ site: "north" });
const floors: (number | undefined)[] = [data?.items[0]?.floor];
for await (const group of client.paginate({ site: "north", limit: 1 })) floors.push(group.floor);

const { error } = await client.list({ site: "nowhere" });
const sites: string[] = error?.errorCode === "test.unknownSite" ? error.details.sites : [];
if (isTulipError(error, "test.unknownSite")) sites.push(error.details.sites.join());
console.log(JSON.stringify({ floors, sites }));
`;

test("a new parameter, field and 400 code reach the client with no edit in src/", async () => {
  const copy = await copyOfProject();
  copy.write("scripts/use.ts", USES_THE_ADDITIONS);
  const before = await copy.attempt(tool("tsc"), []);
  for (const name of ["site", "floor", "test.unknownSite"]) expect(before.output).toContain(name);

  extendSpec(copy);
  await copy.run("npm", ["run", "generate"]);
  await copy.run(tool("tsc"), []);
  expect(await copy.run("git", ["diff", "--name-only"])).toBe(`${TYPES}\n${SPEC}\n`);

  const refusal = { errorCode: "test.unknownSite", details: { sites: ["north"] } };
  const { fake } = await serve({
    groups: [1, 2].map((floor) => ({ id: `${floor}`, name: "Welders", floor })),
    links: "bare",
    intercept: ({ url }) =>
      url.searchParams.get("site") === "north" ? undefined : { status: 400, body: refusal },
  });
  const output = await copy.run(tool("tsx"), ["scripts/use.ts"], fake.environment);
  expect(JSON.parse(output)).toEqual({ floors: [1, 1, 2], sites: ["north", "north"] });
});

test.each([
  ["count", / +count:\n( {10}.*\n)+| +count: \d+\n/g],
  ["nextPage", / +nextPage:\n.*\n| +nextPage: .*\n/g],
])("removing %s, which paging needs, fails the build", async (field, mentions) => {
  const copy = await copyOfProject();
  copy.write(SPEC, copy.read(SPEC).replace(mentions, ""));
  await copy.run("npm", ["run", "generate"]);
  expect(await copy.attempt("npm", ["run", "build"])).toEqual({
    ok: false,
    output: expect.stringContaining(`Property '${field}' does not exist`),
  });
});

test("generate:check fails on stale types, names the command, and changes nothing", async () => {
  const copy = await copyOfProject();
  const types = copy.read(TYPES);
  extendSpec(copy);
  expect(await copy.attempt("npm", ["run", "generate:check"])).toEqual({
    ok: false,
    output: expect.stringContaining("Run `npm run generate`"),
  });
  expect(copy.read(TYPES)).toBe(types);
});

test("generate writes the committed bytes again, in any folder", async () => {
  const copy = await copyOfProject();
  const types = copy.read(TYPES);
  await copy.run("git", ["rm", "-r", "generated"]);
  await copy.run("npm", ["run", "generate"]);
  expect(copy.read(TYPES)).toBe(types);
});

test("generate refuses a spec whose example is wrong, and writes nothing", async () => {
  const copy = await copyOfProject();
  const types = copy.read(TYPES);
  extendSpec(copy);
  copy.replace(SPEC, "upperBound: 100", "upperBound: many");
  expect(await copy.attempt("npm", ["run", "generate"])).toEqual({
    ok: false,
    output: expect.stringContaining("upperBound"),
  });
  expect(copy.read(TYPES)).toBe(types);
});
