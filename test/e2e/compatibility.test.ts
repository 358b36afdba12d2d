// What users' own compilers make of the packed tarball.
import { compilePrograms, consumerOf, pack, TYPESCRIPTS } from "./consumer.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "typescript@5.0");
});

describe.each(TYPESCRIPTS)("with %s", (_, tsc) => {
  test("a program that follows the manual compiles and runs", async () => {
    await compilePrograms(consumer, tsc, ["manual"]);
    for (const file of ["manual.mjs", "manual.cjs"]) {
      expect(await consumer.run(process.execPath, [file])).toBe("As the manual says.\n");
    }
  });

  test("with exactOptionalPropertyTypes, every optional input takes undefined, and a typo is refused", () =>
    compilePrograms(consumer, tsc, ["manual", "unset"], ["--exactOptionalPropertyTypes"]));

  test("a library can export what it infers from ours, with no annotation", async () => {
    await compilePrograms(consumer, tsc, ["library"], ["--declaration"]);
    expect(consumer.read("library.d.mts")).not.toMatch(/node_modules|\bany\b/);
  });
});
