import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { ARAZZO, fail, REDOCLY_CONFIG, run, SPEC } from "./run.js";

const TYPES = "generated/openapi.ts";

run("redocly", "lint", SPEC, ARAZZO, "--config", REDOCLY_CONFIG);
// A default must not make a field required: the server may still leave it out.
const types = run("openapi-typescript", SPEC, "--default-non-nullable", "false");

if (!process.argv.includes("--check")) {
  mkdirSync("generated", { recursive: true });
  writeFileSync(TYPES, types);
} else if (!existsSync(TYPES) || readFileSync(TYPES, "utf8") !== types) {
  fail(`${TYPES} does not match ${SPEC}. Run \`npm run generate\` and commit the result.`);
}
console.log(`${SPEC} is valid, and ${TYPES} matches it.`);
