import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../harness.js";
import { consumerOf, pack } from "./consumer.js";
import { SPEC } from "./spec-changes.js";
import { copyOfProject, ROOT, tool, type Workspace } from "./workspace.js";

const read = (file: string) => readFileSync(join(ROOT, file), "utf8");
const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.includes("."))
    .map((file) => `${folder}/${file}`);

const FENCED = /```(?:ts|typescript)\n(?<code>[^]*?)```/g;
const IN_SPEC = /lang: TypeScript\n(?<indent> +)source: \|\n(?<code>(?:\k<indent> .*\n|\n)+)/g;
const samples = (text: string, pattern = FENCED) =>
  Array.from(text.matchAll(pattern), ({ groups }) => groups!.code!);

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()));
});

test.each([
  ["the README", samples(read("README.md"))],
  ["the guides", filesIn("docs").flatMap((file) => samples(read(file)))],
  ["the spec", samples(read(SPEC), IN_SPEC)],
  ["TSDoc", filesIn("src").flatMap((file) => samples(read(file).replace(/^ *\* ?/gm, "")))],
])("every TypeScript sample in %s compiles against the built package", async (_, codes) => {
  expect(codes).not.toEqual([]);
  const files = codes.map((code, index) => {
    consumer.write(`sample-${index}.mts`, code);
    return `sample-${index}.mts`;
  });
  const flags = ["--strict", "--noEmit", "--module", "nodenext"];
  expect(await consumer.attempt(tool("tsc"), [...flags, ...files])).toEqual({
    ok: true,
    output: "",
  });
});

test("the README's example runs as the README says", async () => {
  const { fake } = await serve({ upperBound: 200 });
  const settings = Object.entries(fake.environment).map(([name, value]) => `${name}=${value}\n`);
  consumer.write(".env", settings.join(""));
  consumer.write("groups.mjs", samples(read("README.md"))[0]!);
  expect(await consumer.run(process.execPath, ["--env-file=.env", "groups.mjs"])).toBe(
    "78M2aGebq5MjhKafN Machine maintenance team\nThe largest page is 200\n",
  );
});
