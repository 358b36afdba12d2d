// Written by `npm run generate`. Do not edit it.

/** The query's parameters, and whether the spec lets each be a list, and hold a boolean. */
export const QUERY_PARAMETERS = {
    "limit": { list: false, boolean: false },
    "offset": { list: false, boolean: false },
    "filter": { list: false, boolean: false },
    "search": { list: false, boolean: false },
    "archived": { list: false, boolean: true },
};
