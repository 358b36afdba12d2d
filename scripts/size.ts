import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { fail } from "./run.js";

/** A tripwire for an accident, such as a new dependency. No line should be bent to stay under it. */
const MAX_BYTES = 13_000;

const { outputFiles } = buildSync({
  entryPoints: ["src/index.ts"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
const bytes = gzipSync(outputFiles.map(({ text }) => text).join(""), { level: 9 }).length;

console.log(`${bytes} of ${MAX_BYTES} bytes, minified and gzipped with openapi-fetch`);
if (bytes > MAX_BYTES) fail("The bundle has outgrown its tripwire. Find out what was added.");
