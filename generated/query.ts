// Written by `npm run generate`. Do not edit it.

/** The query's parameters, whether the spec lets each be a list, and the types of its values. */
export const QUERY_PARAMETERS = {
    "limit": { list: false, types: ["number"] },
    "offset": { list: false, types: ["number"] },
    "filter": { list: false, types: ["string"] },
    "search": { list: false, types: ["string"] },
    "archived": { list: false, types: ["boolean"] },
};
