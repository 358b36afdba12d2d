// Checks on what callers pass. None of them repeats a value, which could be a misplaced secret.

/** The longest delay that a timer takes: above it, one fires at once. */
const MAX_INTEGER = 2 ** 31 - 1;

/** A name that was ignored, such as a misspelt one, could list other groups than were meant. */
export function checkNames(what: string, value: unknown, known: string[]): void {
  const advice = `The known names are ${known.join(", ")}.`;
  if (!isRecord(value)) throw new TypeError(`${what} must be a plain object. ${advice}`);
  const unknown = namesIn(value).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const name = JSON.stringify(unknown);
  throw new TypeError(`${what} must not have ${name}. Correct, move or remove it. ${advice}`);
}

/**
 * A plain object, an instance of a class, or what `import * as` gives. A Map or a Promise keeps its
 * content out of sight.
 */
function isRecord(value: unknown): value is object {
  return ["[object Object]", "[object Module]"].includes(Object.prototype.toString.call(value));
}

/** The fields and getters that the caller put on an object, inherited ones too. */
export function namesIn(object: object): string[] {
  const names: string[] = [];
  for (const holder of withPrototypes(object)) {
    for (const [name, field] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      const isMethod = holder !== object && typeof field.value === "function";
      // Bun gives every module a getter of that name.
      if (isMethod || name === "__esModule") continue;
      if (field.enumerable || "get" in field) names.push(name);
    }
  }
  return names;
}

/** Stops before the `Object.prototype` of any realm, to which libraries such as Chai add names. */
function withPrototypes(object: object): object[] {
  const prototype = Reflect.getPrototypeOf(object);
  if (prototype === null || Object.hasOwn(prototype, "isPrototypeOf")) return [object];
  return [object, ...withPrototypes(prototype)];
}

/** Takes values by name, such as `{ fetch }`. An absent one passes. */
export function checkType(type: string, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    const wrong = value === null || (value !== undefined && typeof value !== type);
    if (wrong) throw new TypeError(`${name} must be of type ${type}.`);
  }
}

export function checkInteger(min: number, values: Record<string, number | undefined>): void {
  for (const [name, value = min] of Object.entries(values)) {
    if (Number.isInteger(value) && value >= min && value <= MAX_INTEGER) continue;
    const looksRight = ["string", "bigint"].includes(typeof value);
    const advice = looksRight ? ` Got a ${typeof value}, so convert it with Number().` : "";
    throw new RangeError(`${name} must be an integer from ${min} to ${MAX_INTEGER}.${advice}`);
  }
}

/** Goes by shape, since a signal may come from another realm. `null` passes, as it does in fetch. */
export function checkSignal(signal: Partial<AbortSignal> | null | undefined): void {
  if (signal === undefined || signal === null || signal.throwIfAborted) return;
  throw new TypeError("signal must be an AbortSignal, such as controller.signal.");
}
