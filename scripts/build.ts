import { rmSync, writeFileSync } from "node:fs";
import { CHECKSUM, requireCurrent, specChecksum } from "./generate/staleness.js";
import { bundle, run, SPEC } from "./run.js";
import { readSpec } from "./spec.js";

const compile = ["--project", "src", "--noEmit", "false", "--outDir"];

requireCurrent(CHECKSUM, specChecksum(readSpec()));
rmSync("dist", { recursive: true, force: true });
run("tsc", ...compile, "dist/esm");
run(
  "tsc",
  ...compile,
  "dist/cjs",
  "--module",
  "commonjs",
  "--moduleResolution",
  "node10",
  "--esModuleInterop",
);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
bundle(SPEC, "--output", "dist/openapi.yaml");
