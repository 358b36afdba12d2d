import { spawnSync } from "node:child_process";

/** Each tool's script. Run through Node, it needs no shell and works on Windows too. */
export const TOOLS = {
  "openapi-typescript": "node_modules/openapi-typescript/bin/cli.js",
  redocly: "node_modules/@redocly/cli/bin/cli.js",
  tsc: "node_modules/typescript/bin/tsc",
  tsx: "node_modules/tsx/dist/cli.mjs",
  typedoc: "node_modules/typedoc/bin/typedoc",
};

export const SPEC = "openapi/openapi.yaml";
export const ARAZZO = "openapi/verify.arazzo.yaml";
export const REDOCLY_CONFIG = "openapi/redocly.yaml";

export const TOOL_ENV = {
  ...process.env,
  REDOCLY_TELEMETRY: "off",
  REDOCLY_SUPPRESS_UPDATE_NOTICE: "true",
};

export function command(tool: keyof typeof TOOLS, ...args: string[]): [string, string[]] {
  return [process.execPath, [TOOLS[tool], ...args]];
}

/** Runs a tool quietly. If it fails, shows what it said and ends this process. */
export function run(tool: keyof typeof TOOLS, ...args: string[]): string {
  const result = spawnSync(...command(tool, ...args), { env: TOOL_ENV, encoding: "utf8" });
  if (result.error) throw result.error;
  if (result.status !== 0) fail(result.stdout + result.stderr);
  return result.stdout;
}

/** Writes the spec as one file, whatever files it refers to. */
export function bundleSpec(output: string): void {
  run("redocly", "bundle", SPEC, "--config", REDOCLY_CONFIG, "--output", output);
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
