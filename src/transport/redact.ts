import { secretPatterns } from "./secret-patterns.js";

const HIDDEN = "[redacted]";
const MAX_DEPTH = 8;

/**
 * Takes the secret out of anything that came from outside and is bound for an error: proxies and
 * HTTP libraries both echo requests. What does not hold it is given back as it is.
 */
export type Redact = <Value>(value: Value) => Value;

export function createRedact(token: string): Redact {
  // Made when first needed, which for most clients is never.
  let patterns: RegExp[] | undefined;

  function cleanText(text: string): string {
    patterns ??= secretPatterns(token);
    return patterns.reduce((rest, pattern) => rest.replace(pattern, HIDDEN), text);
  }

  function clean(part: unknown, depth: number): unknown {
    if (typeof part === "string") return cleanText(part);
    if (typeof part !== "object" || part === null) return part;
    // Headers print their content, which no property shows. So does a Request, which has some.
    if (depth > MAX_DEPTH || part instanceof Headers || part instanceof Request) return HIDDEN;
    const entries = Reflect.ownKeys(part).map((key) => {
      const cleanKey = typeof key === "string" ? cleanText(key) : key;
      return [cleanKey, clean(Reflect.get(part, key), depth + 1)] as const;
    });
    if (entries.every(([key, item]) => Reflect.get(part, key) === item)) return part;
    return Object.assign(Array.isArray(part) ? [] : {}, Object.fromEntries(entries));
  }
  // A copy has the same shape, but for the parts that are hidden.
  return (value) => clean(value, 0) as typeof value;
}
