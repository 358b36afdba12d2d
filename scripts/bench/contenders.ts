import { Octokit } from "@octokit/core";
import { paginateRest } from "@octokit/plugin-paginate-rest";
import createClient from "openapi-fetch";
import {
  createUserGroupsClient,
  type paths,
  type UserGroup,
  type UserGroupPage,
} from "../../src/index.js";
import { CREDENTIALS, PATH, TOKEN } from "../../test/fake/endpoint.js";

/** Lists every group at one page size, and shows each to `visit`. */
export type Contender = (baseUrl: string, visit: (group: UserGroup) => void) => Promise<void>;

const limit = 200;
const headers = { authorization: `Basic ${TOKEN}` };

export function ours(concurrency?: number): Contender {
  return async (baseUrl, visit) => {
    const client = createUserGroupsClient({ baseUrl, ...CREDENTIALS });
    for await (const group of client.paginate({ limit }, { concurrency })) visit(group);
  };
}

export const plainLoop: Contender = async (baseUrl, visit) => {
  const client = createClient<paths>({ baseUrl, headers });
  for (let offset = 0; ; offset += limit) {
    const { data } = await client.GET(PATH, { params: { query: { limit, offset } } });
    data?.items.forEach(visit);
    if (!data?.nextPage) return;
  }
};

/** The least that any client with our promise must do: a set of IDs, a timeout, item by item. */
export const floor: Contender = async (baseUrl, visit) => {
  const client = createClient<paths>({ baseUrl, headers });
  async function* groups(): AsyncGenerator<UserGroup> {
    const seen = new Set<string>();
    for (let offset = 0; ; offset += limit) {
      const controller = new AbortController();
      const timer = setTimeout(() => controller.abort(), 30_000);
      const params = { query: { limit, offset } };
      const { data } = await client.GET(PATH, { params, signal: controller.signal });
      clearTimeout(timer);
      for (const group of data?.items ?? []) {
        if (seen.has(group.id)) continue;
        seen.add(group.id);
        yield group;
      }
      if (!data?.nextPage) return;
    }
  }
  for await (const group of groups()) visit(group);
};

export const octokit: Contender = async (baseUrl, visit) => {
  const client = new (Octokit.plugin(paginateRest))({ baseUrl });
  for await (const { data } of client.paginate.iterator(`GET ${PATH}`, { limit, headers })) {
    // Octokit's types expect GitHub's arrays, but it hands any other body over as it is.
    (data as unknown as UserGroupPage).items.forEach(visit);
  }
};
