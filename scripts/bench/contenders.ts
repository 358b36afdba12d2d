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

export const octokit: Contender = async (baseUrl, visit) => {
  const client = new (Octokit.plugin(paginateRest))({ baseUrl });
  for await (const { data } of client.paginate.iterator(`GET ${PATH}`, { limit, headers })) {
    // Octokit's types expect GitHub's arrays, but it hands any other body over as it is.
    (data as unknown as UserGroupPage).items.forEach(visit);
  }
};
