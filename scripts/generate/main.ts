import { mkdirSync, writeFileSync } from "node:fs";
import { lint, SPEC, TYPES } from "../run.js";
import { generateQuery } from "./query.js";
import { CHECKSUM, requireCurrent, specChecksum } from "./staleness.js";
import { generateTypes } from "./types.js";

lint("scripts/generate/redocly.yaml");
const types = await generateTypes(SPEC);
const files = {
  [TYPES]: types,
  "generated/query.ts": generateQuery(types),
  [CHECKSUM]: specChecksum(),
};

if (process.argv.includes("--check")) {
  for (const [file, text] of Object.entries(files)) requireCurrent(file, text);
} else {
  mkdirSync("generated", { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(file, text);
}
console.log(`${SPEC} is valid, and generated/ matches it.`);
