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

/** The option, or else its variable, trimmed; `""` where there is neither. */
export function readText(options: TextOptions, name: Name): string {
  const text = options[name] ?? (globalThis as Host).process?.env[VARIABLES[name]] ?? "";
  return typeof text === "string" ? text.trim() : refuse(name, "must be of type string.");
}

export function refuse(name: Name, problem: string): never {
  throw new TypeError(`${name} (${VARIABLES[name]}) ${problem}`);
}
