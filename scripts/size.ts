import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { fail } from "./run.js";

/** This catches an accident, such as a new dependency. If clear code needs more, raise it. */
const MAX_BYTES = 14_000;

const { outputFiles } = buildSync({
  entryPoints: ["src/index.ts"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
const bytes = gzipSync(outputFiles.map(({ text }) => text).join(""), { level: 9 }).length;

console.log(`${bytes} of ${MAX_BYTES} bytes, minified and gzipped with openapi-fetch`);
if (bytes > MAX_BYTES) fail("The bundle is over its size limit. Find out what was added.");
