import { mkdirSync, writeFileSync } from "node:fs";
import { lint, SPEC, TYPES } from "../run.js";
import { readSpec } from "../spec.js";
import { generateQuery } from "./query.js";
import { CHECKSUM, requireCurrent, specChecksum } from "./staleness.js";
import { generateTypes } from "./types.js";

lint("scripts/generate/redocly.yaml");
const spec = readSpec();
const types = await generateTypes(SPEC);
const files = {
  [TYPES]: types,
  "generated/query.ts": generateQuery(spec, types),
  [CHECKSUM]: specChecksum(spec),
};

if (process.argv.includes("--check")) {
  for (const [file, text] of Object.entries(files)) requireCurrent(file, text);
} else {
  mkdirSync("generated", { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(file, text);
}
console.log(`${SPEC} is valid, and generated/ matches it.`);
