import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

/** The package that has each tool. */
const PACKAGES = {
  redocly: "@redocly/cli",
  tsc: "typescript",
  tsx: "tsx",
  typedoc: "typedoc",
};

type Tool = keyof typeof PACKAGES;

export const SPEC = "openapi/openapi.yaml";
export const TYPES = "generated/openapi.ts";
export const REDOCLY_CONFIG = "openapi/redocly.yaml";

export const TOOL_ENV = {
  ...process.env,
  REDOCLY_TELEMETRY: "off",
  REDOCLY_SUPPRESS_UPDATE_NOTICE: "true",
};

/** Runs a tool quietly. If it fails, shows what it said and ends this process. */
export function run(tool: Tool, ...args: string[]): string {
  const options = { env: TOOL_ENV, encoding: "utf8" } as const;
  const result = spawnSync(process.execPath, [scriptOf(tool), ...args], options);
  if (result.error) throw result.error;
  if (result.status !== 0) fail(result.stdout + result.stderr);
  return result.stdout;
}

/**
 * Finds a tool as Node would, since a monorepo keeps it further up. Run through Node, its script
 * needs no shell and works on Windows too.
 */
function scriptOf(tool: Tool): string {
  const require = createRequire(resolve("package.json"));
  const manifest = require.resolve(`${PACKAGES[tool]}/package.json`);
  const { bin } = require(manifest) as { bin: string | Record<Tool, string> };
  return join(dirname(manifest), typeof bin === "string" ? bin : bin[tool]);
}

/** Lints the spec. Our plugin is TypeScript, so Redocly runs under tsx. */
export function lint(config: string): void {
  // The config's own lint would warn of valid settings in the file that it extends.
  run("tsx", scriptOf("redocly"), "lint", SPEC, "--config", config, "--lint-config=off");
}

/** Makes a spec one document, whatever files it refers to. Gives it, unless `--output` is set. */
export function bundle(spec: string, ...flags: string[]): string {
  return run("redocly", "bundle", spec, "--config", REDOCLY_CONFIG, ...flags);
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
