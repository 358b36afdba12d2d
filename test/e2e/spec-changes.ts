import type { Workspace } from "./workspace.js";

export const SPEC = "openapi/openapi.yaml";

const SEARCH = '        - $ref: "#/components/parameters/search"\n';
const INVALID_HEADERS = '        - $ref: "#/components/schemas/InvalidHeadersError"\n';

/** Adds a parameter, a group field and a 400 code, all made up, as a maintainer would. */
export function extendSpec(copy: Workspace) {
  copy.replace(
    SPEC,
    SEARCH,
    `${SEARCH}        - { name: site, in: query, description: A site., schema: { type: string } }\n`,
  );
  copy.replace(SPEC, "        avatar:\n", "        floor: { type: integer }\n        avatar:\n");
  copy.replace(
    SPEC,
    INVALID_HEADERS,
    `${INVALID_HEADERS}        - type: object
          required: [errorCode, message, retryable, details]
          properties:
            errorCode: { type: string, const: test.unknownSite }
            message: { type: string }
            retryable: { type: boolean }
            details:
              type: object
              required: [sites]
              properties:
                sites: { type: array, items: { type: string } }
`,
  );
}

export const BREAKING_CHANGES: [what: string, old: string | RegExp, text: string, named: string][] =
  [
    ["a parameter is removed", SEARCH, "", "`search`"],
    ["a field is renamed", "        avatar:\n", "        picture:\n", "`avatar`"],
    ["a field turns optional", "required: [id, name]", "required: [id]", "`name`"],
    ["a 400 code is removed", INVALID_HEADERS, "", "BadRequestError"],
    ["an actor type is removed", "            - client\n", "", "ActorMetadata"],
    ["the enum of actor types is deleted", / +enum:\n( +- .*\n)+/, "", "properties/type/enum"],
    ["a code's const is deleted", / +const: .*\n/, "", "`const`"],
    [
      "the list of 400 bodies is deleted",
      /oneOf:\n( +- .*\n)+/,
      "type: object\n",
      "code may name it",
    ],
  ];
