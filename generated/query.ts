// Written by `npm run generate`. Do not edit it.

/** The query's parameters, and whether the spec lets each be a list or an object. */
export const QUERY_PARAMETERS = {
    "limit": { list: false, object: false },
    "offset": { list: false, object: false },
    "filter": { list: false, object: false },
    "search": { list: false, object: false },
    "archived": { list: false, object: false },
};
