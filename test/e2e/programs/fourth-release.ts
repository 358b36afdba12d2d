// A user's program, written against the fourth release (c230b49). It must keep compiling and
// running, with exactOptionalPropertyTypes or without.
// Edit it only for a correction of the spec that needs a major version: see docs/maintaining.md.
import {
  createUserGroupsClient,
  TulipError,
  type UndocumentedError,
  type UserGroupQuery,
  type UserGroupsClient,
} from "tulip-user-groups";

const asked: string[] = [];
const client = createUserGroupsClient({
  baseUrl: "tulip.example",
  apiKey: "key",
  apiSecret: "hunter22",
  async fetch(request) {
    asked.push(new URL(request.url).search);
    return new Response('{ "items": [], "count": 0 }');
  },
});

const kept: UserGroupQuery[] = [];
const keeping: UserGroupsClient = {
  ...client,
  list(query = {}, options) {
    kept.push(query);
    return client.list(query, options);
  },
};

const sendRaw = (query: UserGroupQuery) =>
  client.raw.GET("/api/users/v1/user-groups", { params: { query } });

const make = <Kind extends "server" | "timeout">(kind: Kind) => new TulipError("Made", { kind });

async function main() {
  await keeping.list({ search: "weld", limit: 5 });
  for (const query of kept) await sendRaw(query);
  const made: UndocumentedError = make("server");
  const fields: { status?: number; resumeOffset?: number } = made;

  const got = JSON.stringify([asked, made.kind, "status" in fields]);
  if (got !== '[["?search=weld&limit=5","?search=weld&limit=5"],"server",false]')
    throw new Error(got);
  console.log("As released.");
}

void main();
