import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fail, lint, SPEC, TYPES } from "../run.js";
import { generateTypes } from "./types.js";

lint("scripts/generate/redocly.yaml");
const types = await generateTypes(SPEC);

if (!process.argv.includes("--check")) {
  mkdirSync("generated", { recursive: true });
  writeFileSync(TYPES, types);
} else if (!existsSync(TYPES) || readFileSync(TYPES, "utf8") !== types) {
  fail(`${TYPES} does not match ${SPEC}. Run \`npm run generate\` and commit the result.`);
}
console.log(`${SPEC} is valid, and ${TYPES} matches it.`);
