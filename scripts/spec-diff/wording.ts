// Words a change with the names that the spec's owner wrote, and not those of the generated file.
import type { Change } from "./compare.js";
import { ITEMS, OTHER_FIELDS, type Place } from "../generate/shapes.js";

export function describe({ place, what }: Change): string {
  return `${nameOf(place)} ${what}`;
}

function nameOf([root, ...keys]: Place): string {
  if (root === "components") return dotted(keys[0] === "schemas" ? keys.slice(1) : keys);
  const [path, method, ...rest] = keys;
  return [method?.toUpperCase(), path, dotted(rest)].filter(Boolean).join(" ");
}

function dotted(keys: string[]): string {
  return keys
    .map((key) => (key === OTHER_FIELDS ? "additionalProperties" : key))
    .join(".")
    .replaceAll(`.${ITEMS}`, ITEMS)
    .replace(".content.application/json", ".body");
}
