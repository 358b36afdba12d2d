// Corrections that someone with an instance may make. Each code and path here is made up.
import { parse } from "yaml";
import { addErrors, errorSchema, setRequired, type Spec } from "../spec-edits.js";
import { compilePrograms, consumerOf, pack, TYPESCRIPTS } from "./consumer.js";
import { read, samples } from "./samples.js";
import { moveOut, writeSpec } from "./spec-files.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

const TEXT = { type: "string" };

/**
 * Regenerates, runs the checks, and gives the edited files outside `openapi/` and `generated/`.
 * Only its types tie `npm test` to the spec, so compiling the tests stands for running them.
 */
async function regenerate(copy: Workspace, ...moreScripts: string[]) {
  for (const script of ["generate", "typecheck", "spec:verify", ...moreScripts]) {
    await copy.run("npm", ["run", script]);
  }
  await copy.run(tool("tsc"), ["--project", "test"]);
  return copy.run("git", ["diff", "--name-only", "--", ":!openapi", ":!generated"]);
}

function addPath({ document }: Spec) {
  const found = { description: "A version.", content: { "application/json": { schema: TEXT } } };
  const responses = { 200: found, 404: { description: "None." } };
  const get = { operationId: "getTest", summary: "Test", description: "Made up.", responses };
  document.paths["/test/version"] = { get };
}

describe("codes on several statuses, and a second path", () => {
  function addCodes(spec: Spec) {
    const code = (name: string, details?: object) => errorSchema({ const: name }, details);
    const [guide] = samples(read("docs/maintaining.md"), /```yaml\n(?<code>[^]*?)```/g);
    addErrors(spec, 401, ...parse(guide!).schema.anyOf);
    addErrors(spec, 403, code("test.scope", { scope: TEXT }));
    addErrors(spec, 422, code("test.unprocessable"), code("http.invalidHeaders"));
    addErrors(spec, 429, code("test.slow"), code("test.quota", { left: { type: "integer" } }));
    addErrors(spec, 500, errorSchema({ enum: ["test.crash", "test.bug"] }, { trace: TEXT }));
    addErrors(spec, 503, code("test.busy"), code("test.twice"));
    addErrors(spec, 409, code("test.twice"));
    addErrors(spec, "5XX", code("test.any5xx"));
    addErrors(spec, "4XX", code("test.any4xx"));
    // None of these has a code.
    addErrors(spec, 502, errorSchema({}));
    addErrors(spec, 504, TEXT);
    spec.operation.responses[410] = { description: "No body." };
  }

  let copy: Workspace;
  let consumer: Workspace;
  beforeAll(async () => {
    copy = await copyOfProject();
    writeSpec(copy, addCodes, addPath);
    await copy.run("npm", ["run", "generate"]);
    consumer = await consumerOf(await pack(copy), "typescript@5.0");
  });

  test("pass every check, with no edit outside openapi/", async () => {
    expect(await regenerate(copy, "spec:diff")).toBe("");
  });

  describe.each(TYPESCRIPTS)("with %s", (_, tsc) => {
    test("narrow to their kind and details, and a typo is refused", async () => {
      await compilePrograms(consumer, tsc, ["new-codes"]);
      expect(await consumer.run(process.execPath, ["new-codes.mjs"])).toBe("All narrowed.\n");
    });

    test("leave users' programs compiling", () =>
      compilePrograms(consumer, tsc, ["manual", "library"], ["--declaration"]));
  });
});

describe("other corrections", () => {
  const USES_THEM = `
    import { createUserGroupsClient } from "tulip-user-groups";

    const client = createUserGroupsClient();
    export const count: number = (await client.list()).data!.count;
    export const at: string = (await client.paginate().toArray())[0]!.created.at;
    export const active: number = (await client.list()).data!.items[0]!.testActiveCount!;
    export const version: string = (await client.raw.GET("/test/version")).data!;
  `;

  function requireMore(spec: Spec) {
    for (const field of ["count", "errors"]) setRequired(spec.schema("UserGroupPage"), field, true);
    for (const field of ["description", "created"]) {
      setRequired(spec.schema("UserGroup"), field, true);
    }
    setRequired(spec.schema("ActorMetadata"), "id", true);
    const omitted = spec.schema("PaginatedItemError");
    setRequired(omitted, "details", true);
    setRequired(spec.follow(omitted.properties.details), "id", true);
  }

  /** What an owner records after `spec:verify`. */
  function recordFindings(spec: Spec) {
    const limit = spec.follow(spec.parameter("limit").schema);
    limit.default ??= 50;
    limit.maximum ??= 100;
  }

  function deprecate(spec: Spec) {
    spec.parameter("offset").deprecated = true;
    spec.schema("UserGroupPage").properties.count.deprecated = true;
    spec.schema("UserGroup").properties.name.deprecated = true;
  }

  function addAlias(spec: Spec) {
    const fields = spec.schema("UserGroup").properties;
    fields.testActiveCount = fields.assignedUsersCount;
  }

  let copy: Workspace;
  beforeAll(async () => {
    copy = await copyOfProject();
    const changes = [requireMore, recordFindings, addPath, deprecate, addAlias];
    writeSpec(copy, ...changes, moveOut(copy, "UserGroup"));
    await copy.run("npm", ["run", "generate"]);
  });

  test("need no edit outside openapi/", async () => {
    expect(await regenerate(copy, "lint")).toBe("");
  });

  test("reach users, with a spec that is whole", async () => {
    const consumer = await consumerOf(await pack(copy));
    consumer.write("use.mts", USES_THEM);
    await consumer.run(tool("tsc"), ["--strict", "--module", "nodenext", "use.mts"]);

    // Alone in a folder, as after a download.
    const print = 'fs.readFileSync(require.resolve("tulip-user-groups/openapi.yaml"), "utf8")';
    const exported = await consumer.run(process.execPath, ["--print", print]);
    await copy.run("npm", ["run", "docs"]);
    for (const text of [exported, copy.read("site/media/openapi.yaml")]) {
      expect(text).toContain("assignedUsersCount:");
      expect(text).not.toMatch(/\$ref: ['"]?[^#'"]/);
    }
    const source = "node_modules/tulip-user-groups/openapi/openapi.yaml";
    await consumer.run(tool("redocly"), ["bundle", source], { REDOCLY_TELEMETRY: "off" });
  });
});

test("a new required field of a group takes one edit, where the guide says", async () => {
  const GROUPS = "test/fake/groups.ts";
  expect(read("docs/maintaining.md")).toMatch(/`makeGroup`\s+in\s+`test\/fake\/groups.ts`/);
  const copy = await copyOfProject();
  writeSpec(copy, (spec) => {
    spec.schema("UserGroup").properties.testPlant = TEXT;
    setRequired(spec.schema("UserGroup"), "testPlant", true);
  });
  copy.replace(GROUPS, "...identify(number),", '...identify(number), testPlant: "north",');
  expect(await regenerate(copy)).toBe(`${GROUPS}\n`);
});
