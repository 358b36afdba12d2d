import { createHideSecrets, HIDDEN, type HideSecrets, PIECE_LENGTH } from "./hide-secrets.js";

const MAX_DEPTH = 8;

/**
 * Takes the secret out of anything that came from outside and is bound for an error: proxies and
 * HTTP libraries both echo requests. What cannot hold it is given back as it is.
 */
export type Redact = <Value>(value: Value) => Value;

export function createRedact(token: string): Redact {
  // Made when first needed, which for most clients is never.
  let hideSecrets: HideSecrets | undefined;
  let hideLongSecrets: HideSecrets | undefined;

  function cleanText(text: string): string {
    hideSecrets ??= createHideSecrets(token);
    return hideSecrets(text);
  }

  /** Programs compare codes, so a test's placeholder, such as "invalid", must not garble one. */
  function cleanField(key: PropertyKey, value: unknown, depth: number): unknown {
    const isCode = key === "errorCode" && typeof value === "string" && /^[\w.]+$/.test(value);
    if (!isCode) return clean(value, depth);
    hideLongSecrets ??= createHideSecrets(token, PIECE_LENGTH);
    return hideLongSecrets(value);
  }

  function clean(part: unknown, depth: number): unknown {
    if (typeof part === "string") return cleanText(part);
    if (typeof part !== "object" || part === null) return part;
    if (depth > MAX_DEPTH || !showsAllInFields(part)) return HIDDEN;
    if (Array.isArray(part)) {
      // Far faster than going by a long list's keys, and it still sees any field that is no index.
      const items: unknown[] = Object.values(part);
      const cleaned = items.map((item) => clean(item, depth + 1));
      return cleaned.every((item, index) => item === items[index]) ? part : cleaned;
    }
    // An error's name and message may be inherited, as those of a DOMException are.
    const keys = [...Reflect.ownKeys(part), ...(isError(part) ? ["name", "message"] : [])];
    const entries = keys.map((key) => {
      const cleanKey = typeof key === "string" ? cleanText(key) : key;
      return [cleanKey, cleanField(key, Reflect.get(part, key), depth + 1)] as const;
    });
    if (entries.every(([key, item]) => Reflect.get(part, key) === item)) return part;
    return Object.assign(isError(part) ? new Error() : {}, Object.fromEntries(entries));
  }
  // A copy has the same shape, but for the parts that are hidden.
  return (value) => clean(value, 0) as typeof value;
}

/** Any other object, such as a Map, a Buffer or a Request, may print what no field of it holds. */
function showsAllInFields(value: object): boolean {
  const prototype = Reflect.getPrototypeOf(value);
  const isPlain = prototype === null || Reflect.getPrototypeOf(prototype) === null;
  return isPlain || Array.isArray(value) || isError(value) || value instanceof Date;
}

/** `instanceof` alone would miss an error from another realm. */
function isError(value: object): boolean {
  const tag = Object.prototype.toString.call(value);
  return value instanceof Error || tag === "[object Error]" || tag === "[object DOMException]";
}
