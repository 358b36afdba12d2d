import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { fail } from "./run.js";

const MAX_BYTES = 7500;
const MAX_LINES = 700;
const BLANK_OR_COMMENT = /^\s*($|\/\/|\/?\*)/;

const { outputFiles } = buildSync({
  entryPoints: ["src/index.ts"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
const bytes = gzipSync(outputFiles.map(({ text }) => text).join(""), { level: 9 }).length;

const lines = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => readFileSync(`src/${file}`, "utf8").split("\n"))
  .filter((line) => !BLANK_OR_COMMENT.test(line)).length;

console.log(`${bytes} of ${MAX_BYTES} bytes, minified and gzipped with openapi-fetch`);
console.log(`${lines} of ${MAX_LINES} lines of code in src/`);
if (bytes > MAX_BYTES || lines > MAX_LINES) fail("The wrapper is over its budget. Simplify it.");
