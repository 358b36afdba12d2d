import {
  createUserGroupsClient,
  isTulipError,
  type TulipError,
  type UserGroupsClientOptions,
} from "../src/index.js";
import { CREDENTIALS } from "./fake/endpoint.js";
import { groupWithId, makeGroups } from "./fake/groups.js";
import { type Exchange, type Fake, type FakeOptions, startFake } from "./fake/server.js";
import { NEVER } from "./waits.js";

const running: Fake[] = [];
afterEach(() => Promise.all(running.splice(0).map((fake) => fake.close())));

// A developer's own settings must not send a test to a real instance.
beforeEach(() => {
  for (const name of Object.keys(process.env))
    if (name.startsWith("TULIP_")) delete process.env[name];
});

/** Starts a fake for this test, with 450 groups by default, and a client for it. */
export async function serve(
  options: Partial<FakeOptions> = {},
  client: UserGroupsClientOptions = {},
) {
  const groups = options.groups ?? makeGroups(450);
  const fake = await startFake({ ...options, groups });
  running.push(fake);
  const settings = { ...fake.settings, timeoutMs: NEVER, ...client };
  return { fake, groups, client: createUserGroupsClient(settings) };
}

/** The same, with a fault beneath HTTP in place of every answer, and by default no retry. */
export function misbehave(fault: (response: Exchange["response"]) => unknown, options = {}) {
  return serve(
    { intercept: ({ response }) => (fault(response), "handled") },
    { maxRetries: 0, ...options },
  );
}

/** A server that changes each page in place before it sends it. */
export const editingPages = (
  edit: (page, query: URLSearchParams) => unknown,
): Partial<FakeOptions> => ({
  intercept({ usual, url }) {
    const reply = usual();
    if (reply.status === 200) edit(reply.body, url.searchParams);
    return reply;
  },
});

/** A client that reaches no network. */
export function clientWith(
  fetch: UserGroupsClientOptions["fetch"],
  options: UserGroupsClientOptions = {},
) {
  const settings = { baseUrl: "tulip.example", ...CREDENTIALS, fetch, timeoutMs: NEVER };
  return createUserGroupsClient({ ...settings, ...options });
}

/** A client whose server is a function from a query to a page, and the queries that it was sent. */
export function clientOn(page: (query: URLSearchParams, number: number) => unknown) {
  const requests: URL[] = [];
  const fetch = async (request: Request) => {
    const url = new URL(request.url);
    return Response.json(page(url.searchParams, requests.push(url)));
  };
  return { client: clientWith(fetch, { maxRetries: 0 }), requests };
}

/** A group for each letter, which is its ID. */
export const lettered = (letters: string) => [...letters].map(groupWithId);

export const ids = (groups: { id: string }[]) => groups.map(({ id }) => id);

/** What a listing delivered, and the TulipError that ended it, if one did. */
export async function drain(listing: AsyncIterable<{ id: string }>) {
  const got: string[] = [];
  let error: TulipError | undefined;
  try {
    for await (const { id } of listing) got.push(id);
  } catch (caught) {
    if (!isTulipError(caught)) throw caught;
    error = caught;
  }
  return { got, error };
}
