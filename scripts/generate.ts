import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fail, run, runWithPlugins, SPEC } from "./run.js";

const TYPES = "generated/openapi.ts";
const FLAGS = [
  // A default must not make a field required: the server may still leave it out.
  "--default-non-nullable=false",
  // Without this, no value would fit in an object that lists no properties.
  "--empty-objects-unknown",
];

runWithPlugins("lint", SPEC);
const types = allowUndefined(run("openapi-typescript", SPEC, ...FLAGS));

if (!process.argv.includes("--check")) {
  mkdirSync("generated", { recursive: true });
  writeFileSync(TYPES, types);
} else if (!existsSync(TYPES) || readFileSync(TYPES, "utf8") !== types) {
  fail(`${TYPES} does not match ${SPEC}. Run \`npm run generate\` and commit the result.`);
}
console.log(`${SPEC} is valid, and ${TYPES} matches it.`);

/**
 * Lets an optional query parameter be `undefined` under `exactOptionalPropertyTypes`, for which
 * openapi-typescript has no option. Done here, it holds for `UserGroupQuery` and `raw.GET` alike.
 */
function allowUndefined(types: string): string {
  const queries = /(?<=parameters: \{\n)( +)query\??: \{\n[^]*?^\1\};/gm;
  return types.replace(queries, (query, indent: string) => {
    const optionalNames = new RegExp(`^${indent} {4}([\\w$]+|".*?")\\?: `, "gm");
    return query.replace(optionalNames, "$&undefined | ");
  });
}
