// Turns a spec into the text of generated/openapi.ts.
import { pathToFileURL } from "node:url";
import openapiTS, { astToString, COMMENT_HEADER } from "openapi-typescript";

export async function generateTypes(file: string): Promise<string> {
  const nodes = await openapiTS(pathToFileURL(file), {
    // A default must not make a field required: the server may still leave it out.
    defaultNonNullable: false,
    // Without this, no value would fit in an object that lists no properties.
    emptyObjectsUnknown: true,
    silent: true,
  });
  return allowUndefined(COMMENT_HEADER + astToString(nodes));
}

/**
 * Lets an optional query parameter be `undefined` under `exactOptionalPropertyTypes`, for which
 * openapi-typescript has no option. Done here, it holds for `UserGroupQuery` and `raw.GET` alike.
 */
function allowUndefined(types: string): string {
  const queries = /(?<=parameters: \{\n)( +)query\??: \{\n[^]*?^\1\};/gm;
  return types.replace(queries, (query, indent: string) => {
    const optionalNames = new RegExp(`^${indent} {4}([\\w$]+|".*?")\\?: `, "gm");
    return query.replace(optionalNames, "$&undefined | ");
  });
}
