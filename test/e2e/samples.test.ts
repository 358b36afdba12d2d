import { readdirSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../harness.js";
import { compileSamples, consumerOf, pack } from "./consumer.js";
import { dotEnv, read, samples } from "./samples.js";
import { readSpec } from "./spec-files.js";
import { copyOfProject, ROOT, type Workspace } from "./workspace.js";

const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.includes("."))
    .map((file) => `${folder}/${file}`);

const inSpec: string[] = readSpec()
  .operation["x-codeSamples"].filter(({ lang }) => lang === "TypeScript")
  .map(({ source }) => source);
/** These have tests of their own, which also run samples. */
const RUN_ELSEWHERE = ["docs/paging.md", "docs/recipes.md", "docs/settings.md"];
const guides = filesIn("docs").filter((file) => !RUN_ELSEWHERE.includes(file));

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()));
});

test.each([
  ["the README", samples(read("README.md"))],
  ["the guides", guides.flatMap((file) => samples(read(file)))],
  ["the spec", inSpec],
  ["TSDoc", filesIn("src").flatMap((file) => samples(read(file).replace(/^ *\* ?/gm, "")))],
])("every TypeScript sample in %s compiles against the built package", async (_, codes) => {
  expect(codes).not.toEqual([]);
  await compileSamples(consumer, codes);
});

const OUTPUT = "78M2aGebq5MjhKafN Machine maintenance team\nThe largest page is 200\n";

/** Saves the README's example, and a `.env` that has this text and then a fake's settings. */
async function saveExample(file: string, start = "") {
  const { fake } = await serve({ upperBound: 200 });
  consumer.write(".env", start + dotEnv(fake.environment));
  consumer.write(file, samples(read("README.md"))[0]!);
}

test.each([
  ["plain", ""],
  ["with a byte-order mark", "\uFEFF"],
  ["with a mark and a comment", "\uFEFF# Tulip\r\n"],
  ["with a mark and export", "\uFEFFexport "],
  ["with a line of spaces", "OTHER=1\n  \n"],
])("the README's example runs as the README says, from a .env saved %s", async (_, start) => {
  await saveExample("groups.mjs", start);
  expect(await consumer.run(process.execPath, ["--env-file=.env", "groups.mjs"])).toBe(OUTPUT);
});

test("the README's commands for TypeScript run its example", async () => {
  const pattern = /^For TypeScript.* run `(.+?)`, then\s`(.+?)`/m;
  const [, install, start] = pattern.exec(read("README.md"))!;
  await saveExample("groups.mts");
  await consumer.run("sh", ["-c", install!]);
  expect(await consumer.run("sh", ["-c", start!])).toBe(OUTPUT);
});
