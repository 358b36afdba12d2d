/** Browsers and some workers have no `process`. There, only options count. */
type Host = { process?: { env: Record<string, string | undefined> } };

export const VARIABLES = {
  baseUrl: "TULIP_BASE_URL",
  apiKey: "TULIP_API_KEY",
  apiSecret: "TULIP_API_SECRET",
  authHeader: "TULIP_AUTH",
};

type Name = keyof typeof VARIABLES;
export type TextOptions = Partial<Record<Name, string | undefined>>;

/** Naming any of these options, even with no value, keeps a setting's variable from being read. */
const SHUT_OUT_BY: Record<Name, Name[]> = {
  baseUrl: ["baseUrl"],
  apiKey: ["apiKey", "authHeader"],
  apiSecret: ["apiSecret", "authHeader"],
  authHeader: ["authHeader", "apiKey", "apiSecret"],
};

export function usesVariable(options: TextOptions, name: Name): boolean {
  return !SHUT_OUT_BY[name].some((option) => option in options);
}

/** The option or its variable, trimmed; `""` where it has no value. */
export function readText(options: TextOptions, name: Name): string {
  const fallback = usesVariable(options, name) ? readVariable(VARIABLES[name]) : undefined;
  const text = options[name] ?? fallback ?? "";
  if (typeof text !== "string") refuse(name, "must be of type string.");
  return text.trim();
}

function readVariable(variable: string): string | undefined {
  const env = environment();
  if (env[variable] !== undefined) return env[variable];
  const misread = variablesIn(env).find((name) => intendedName(name) === variable);
  return misread === undefined ? undefined : env[misread];
}

/** Whether any `TULIP_*` variable is set, if only to nothing. */
export function hasVariables(): boolean {
  return variablesIn(environment()).some((name) => intendedName(name).startsWith("TULIP_"));
}

function environment(): Record<string, string | undefined> {
  return (globalThis as Host).process?.env ?? {};
}

/** Deno may allow some variables to be read, and refuse to list them all. */
function variablesIn(env: object): string[] {
  try {
    return Object.keys(env);
  } catch {
    return [];
  }
}

/**
 * `node --env-file` leaves a byte-order mark in the first name, together with any comment or
 * `export` that follows the mark. Node 20 does the same with a line of spaces.
 */
function intendedName(name: string): string {
  const lastLine = name.slice(name.lastIndexOf("\n") + 1);
  // To `trim`, the mark is white space.
  return lastLine.trim().replace(/^export\s+/, "");
}

export function refuse(name: Name, problem: string): never {
  throw new TypeError(`${name} (${VARIABLES[name]}) ${problem}`);
}

export function refuseMissing(options: TextOptions, name: Name, advice: string): never {
  const named = SHUT_OUT_BY[name].find((option) => option in options);
  const missing = `is missing. ${advice}`;
  if (named) {
    const why = `Its variable is not read, since the options name ${named}.`;
    refuse(name, `${missing} ${why} To use the variable, leave that option out.`);
  }
  if (hasVariables()) refuse(name, missing);
  const hint = "A .env file must be loaded, as by node --env-file=.env, and be saved as UTF-8.";
  refuse(name, `${missing} No TULIP_* variable was found. ${hint}`);
}
