// What users' own compilers make of the packed tarball.
import { consumerOf, pack } from "./consumer.js";
import { read } from "./samples.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

const RELEASES = ["first-release", "second-release"];

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "typescript@5.0");
  for (const name of [...RELEASES, "library"]) {
    const program = read(`test/e2e/programs/${name}.ts`);
    for (const extension of ["mts", "cts"]) consumer.write(`${name}.${extension}`, program);
  }
});

describe.each([
  ["our own TypeScript", tool("tsc"), []],
  // It finds fault with openapi-fetch's own declarations.
  ["TypeScript 5.0, the oldest supported", "node_modules/.bin/tsc", ["--skipLibCheck"]],
])("with %s", (_, tsc, flags) => {
  const compile = (...args: string[]) =>
    consumer.attempt(tsc, ["--strict", "--module", "node16", ...flags, ...args]);

  test.each(RELEASES)("the %s program compiles and runs unchanged", async (name) => {
    const compiled = await compile(`${name}.mts`, `${name}.cts`);
    expect(compiled).toEqual({ ok: true, output: "" });
    for (const file of [`${name}.mjs`, `${name}.cjs`]) {
      expect(await consumer.run(process.execPath, [file])).toBe("As released.\n");
    }
  });

  test("a library can export what it infers from ours, with no annotation", async () => {
    const compiled = await compile("--declaration", "library.mts", "library.cts");
    expect(compiled).toEqual({ ok: true, output: "" });
    expect(consumer.read("library.d.mts")).not.toMatch(/node_modules|\bany\b/);
  });
});
