// Turns the generated types into the text of generated/query.ts. In the types, every `$ref` is
// resolved, and the parameters of the path have joined those of the operation.
import { PATH } from "../../src/endpoint.js";
import { SPEC } from "../run.js";
import { type Field, fieldsIn, readShapes } from "./shapes.js";

export function generateQuery(types: string): string {
  let fields = readShapes(types, `The types of ${SPEC}`);
  for (const key of ["paths", PATH, "get", "parameters", "query"]) {
    fields = fieldsIn(fields.get(key));
  }
  const lines = Array.from(fields, ([name, field]) => {
    const [list, object] = [mayBe("an array", field), mayBe("an object", field)];
    return `    ${JSON.stringify(name)}: { list: ${String(list)}, object: ${String(object)} },`;
  });
  return `// Written by \`npm run generate\`. Do not edit it.

/** The query's parameters, and whether the spec lets each be a list or an object. */
export const QUERY_PARAMETERS = {
${lines.join("\n")}
};
`;
}

function mayBe(wanted: string, { shapes }: Field): boolean {
  return shapes.some(({ kind }) => kind.startsWith(wanted) || kind === "anything");
}
