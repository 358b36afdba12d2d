import type { paths } from "../../generated/openapi.js";
import type { Group } from "./groups.js";
import { cutPage, type Paging } from "./pages.js";
import { findRefusal, select } from "./query.js";
import { badRequest, type Reply, UNAUTHORIZED } from "./replies.js";

export const PATH = "/api/users/v1/user-groups" satisfies keyof paths;
export const CREDENTIALS = { apiKey: "apikey.2_fake", apiSecret: "not-a-real-secret-4f9Kq" };
export const TOKEN = btoa(`${CREDENTIALS.apiKey}:${CREDENTIALS.apiSecret}`);

export interface Instance extends Paging {
  /** To change the list, assign a new array: matches are remembered for each array. */
  groups: Group[];
  /** A larger `limit` is refused. */
  upperBound?: number;
  /** Whether `nextPage` is also sent as a `Link` header. */
  linkHeader?: boolean;
}

/** Answers one request as the reference page says, apart from HTTP. */
export function answer(instance: Instance, url: URL, authorization: string[]): Reply {
  if (url.pathname !== PATH) return { status: 404, body: "Not found" };
  if (authorization.length > 1) {
    return badRequest({
      errorCode: "http.multiValueHeader",
      details: { headerName: "authorization" },
    });
  }
  if (authorization[0] !== `Basic ${TOKEN}`) return UNAUTHORIZED;
  const refusal = findRefusal(url.searchParams, instance.upperBound);
  if (refusal) return badRequest(refusal);

  const body = cutPage(matches(instance.groups, url.searchParams), url, instance);
  const linked = instance.linkHeader && body.nextPage;
  return { status: 200, body, headers: linked ? { Link: `<${linked}>; rel="next"` } : {} };
}

const latest = new WeakMap<Group[], { key: string; groups: Group[] }>();

/** Selecting afresh for every page would make the benchmark measure the fake. */
function matches(all: Group[], query: URLSearchParams): Group[] {
  const key = JSON.stringify(["archived", "search", "filter"].map((name) => query.get(name)));
  const known = latest.get(all);
  const groups = known?.key === key ? known.groups : select(all, query);
  latest.set(all, { key, groups });
  return groups;
}
