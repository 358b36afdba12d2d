import { spawnSync } from "node:child_process";

/** Each tool's script. Run through Node, it needs no shell and works on Windows too. */
const TOOLS = {
  "openapi-typescript": "node_modules/openapi-typescript/bin/cli.js",
  redocly: "node_modules/@redocly/cli/bin/cli.js",
  tsc: "node_modules/typescript/bin/tsc",
  tsx: "node_modules/tsx/dist/cli.mjs",
  typedoc: "node_modules/typedoc/bin/typedoc",
};

export const SPEC = "openapi/openapi.yaml";
export const REDOCLY_CONFIG = "openapi/redocly.yaml";

export const TOOL_ENV = {
  ...process.env,
  REDOCLY_TELEMETRY: "off",
  REDOCLY_SUPPRESS_UPDATE_NOTICE: "true",
};

/** Runs a tool quietly. If it fails, shows what it said and ends this process. */
export function run(tool: keyof typeof TOOLS, ...args: string[]): string {
  const options = { env: TOOL_ENV, encoding: "utf8" } as const;
  const result = spawnSync(process.execPath, [TOOLS[tool], ...args], options);
  if (result.error) throw result.error;
  if (result.status !== 0) fail(result.stdout + result.stderr);
  return result.stdout;
}

/** Runs Redocly with our plugins, which are TypeScript and so need tsx. */
export function runWithPlugins(...args: string[]): string {
  // The config's own lint would warn of valid settings in the file that it extends.
  const config = ["--config", "scripts/spec/redocly.yaml", "--lint-config=off"];
  return run("tsx", TOOLS.redocly, ...args, ...config);
}

/** Makes the spec one document, whatever files it refers to. Gives it, unless `--output` is set. */
export function bundleSpec(...flags: string[]): string {
  return run("redocly", "bundle", SPEC, "--config", REDOCLY_CONFIG, ...flags);
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
