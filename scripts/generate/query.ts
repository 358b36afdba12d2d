// Writes the text of generated/query.ts, and refuses a parameter that the client would send wrongly.
// What a parameter may hold is read from the generated types, in which every schema is resolved.
import { PATH } from "../../src/endpoint.js";
import { fail, SPEC } from "../run.js";
import { type Parameter, parameters, type Spec } from "../spec.js";
import { type Field, type Fields, fieldsIn, readShapes, type Shape } from "./shapes.js";

const VALUE_TYPES = ["string", "number", "boolean"];

export function generateQuery(spec: Spec, types: string): string {
  let places = readShapes(types, `The types of ${SPEC}`);
  for (const key of ["paths", PATH, "get", "parameters"]) places = fieldsIn(places.get(key));
  refuseRequired(places);
  const fields = fieldsIn(places.get("query"));
  const inQuery = parameters(spec).filter((parameter) => parameter.in === "query");

  const lines = Array.from(fields, ([name, field]) => {
    // The operation's parameters come last, and override those of the path.
    const parameter = inQuery.findLast((it) => it.name === name);
    const reason = parameter && whyNotSent(parameter, field);
    if (reason) {
      fail(`The client cannot send the query parameter "${name}" as ${SPEC} says, since it ${reason}.
Describe it as a plain string, or as separate parameters.`);
    }
    const list = String(mayBeList(field));
    const valueTypes = JSON.stringify(typesOf(field));
    return `    ${JSON.stringify(name)}: { list: ${list}, types: ${valueTypes} },`;
  });
  return `// Written by \`npm run generate\`. Do not edit it.

/** The query's parameters, whether the spec lets each be a list, and the types of its values. */
export const QUERY_PARAMETERS = {
${lines.join("\n")}
};
`;
}

/** The client makes requests of its own, as `getByIds` does, and has no value to put in them. */
function refuseRequired(places: Fields): void {
  for (const [place, holder] of places) {
    for (const [name, { optional }] of fieldsIn(holder)) {
      if (optional) continue;
      const where = place === "query" ? "in the query or in middleware" : "in middleware";
      fail(`The client cannot send the ${place} parameter "${name}" as ${SPEC} says, since it is required.
Describe it as optional, and set it ${where}.`);
    }
  }
}

/** The client sends one value as `a=1` and a list as `a=1&a=2`, and percent-encodes each value. */
function whyNotSent(parameter: Parameter, field: Field): string | undefined {
  const { content, allowReserved, style = "form", explode = style === "form" } = parameter;
  const values = singleValues(field);
  if (content) return "has `content`";
  if (values.some(({ kind }) => kind === "an object")) return "can hold an object";
  if (values.some(isArray)) return "can hold an array inside an array";
  if (style === "deepObject") return "has the style `deepObject`";
  if (mayBeList(field) && !explode) return "is an array whose `explode` is not true";
  return allowReserved ? "has `allowReserved`" : undefined;
}

/** What a parameter may hold, with a list's items in place of the list. */
function singleValues({ shapes }: Field): Shape[] {
  return shapes.flatMap((shape) =>
    isArray(shape) ? [...shape.fields().values()].flatMap((item) => item.shapes) : [shape],
  );
}

function isArray({ kind }: Shape): boolean {
  return kind.startsWith("an array");
}

function mayBeList({ shapes }: Field): boolean {
  return shapes.some((shape) => isArray(shape) || shape.kind === "anything");
}

function typesOf(field: Field): string[] {
  return VALUE_TYPES.filter((type) => singleValues(field).some((shape) => mayBe(type, shape)));
}

function mayBe(type: string, { kind, value }: Shape): boolean {
  if (kind === "true" || kind === "false") return type === "boolean";
  return kind === "anything" || kind === `a ${type}` || typeof value === type;
}
