const HIDDEN = "[redacted]";
const MAX_DEPTH = 8;

/** A shorter "secret" is a test's placeholder, and hiding it would garble ordinary words. */
const MIN_SECRET_LENGTH = 6;

/**
 * Takes the secret out of anything that came from outside and is bound for an error: proxies and
 * HTTP libraries both echo requests. What does not hold it is given back as it is.
 */
export type Redact = <Value>(value: Value) => Value;

export function createRedact(token: string): Redact {
  const forms = [token.replaceAll("=", ""), atob(token).replace(/.*?:/, "")];
  const secrets = forms.filter((form) => form.length >= MIN_SECRET_LENGTH);

  function clean(part: unknown, depth: number): unknown {
    if (typeof part === "string") return secrets.reduce((s, t) => s.replaceAll(t, HIDDEN), part);
    if (typeof part !== "object" || part === null) return part;
    // Headers print their content, which no property shows. So does a Request, which has some.
    if (depth > MAX_DEPTH || part instanceof Headers || part instanceof Request) return HIDDEN;
    const entries = Reflect.ownKeys(part).map(
      (key) => [clean(key, 0) as typeof key, clean(Reflect.get(part, key), depth + 1)] as const,
    );
    if (entries.every(([key, item]) => Reflect.get(part, key) === item)) return part;
    return Object.assign(Array.isArray(part) ? [] : {}, Object.fromEntries(entries));
  }
  // A copy has the same shape, but for the parts that are hidden.
  return (value) => clean(value, 0) as typeof value;
}
