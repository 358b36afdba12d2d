// What users' own compilers make of the packed tarball.
import { compilePrograms, consumerOf, pack, RELEASES, TYPESCRIPTS } from "./consumer.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "typescript@5.0");
});

describe.each(TYPESCRIPTS)("with %s", (_, tsc) => {
  test.each(RELEASES)("the %s program compiles and runs unchanged", async (name) => {
    await compilePrograms(consumer, tsc, [name]);
    for (const file of [`${name}.mjs`, `${name}.cjs`]) {
      expect(await consumer.run(process.execPath, [file])).toBe("As released.\n");
    }
  });

  describe("and exactOptionalPropertyTypes", () => {
    const compile = (names: string[]) =>
      compilePrograms(consumer, tsc, names, ["--exactOptionalPropertyTypes"]);

    test("a released program can still pass a query on", () => compile(["fourth-release"]));
    test("every optional input takes undefined, and a typo is refused", () => compile(["unset"]));
  });

  test("a library can export what it infers from ours, with no annotation", async () => {
    await compilePrograms(consumer, tsc, ["library"], ["--declaration"]);
    expect(consumer.read("library.d.mts")).not.toMatch(/node_modules|\bany\b/);
  });
});
