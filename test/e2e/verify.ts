// Runs `spec:verify` in a copy of the project, against fakes that differ from the spec.
import { archive, type Group, makeGroups } from "../fake/groups.js";
import type { Reply } from "../fake/replies.js";
import type { Exchange, FakeOptions } from "../fake/server.js";
import { serve } from "../harness.js";
import { type Edit, setRequired, type Spec } from "../spec-edits.js";
import { writeSpec } from "./spec-files.js";
import { copyOfProject, type Workspace } from "./workspace.js";

export type Server = Partial<FakeOptions>;

export let copy: Workspace;
beforeAll(async () => {
  copy = await copyOfProject();
});
beforeEach(() => correctSpec());

/** The tests' servers and reports depend on these, whatever the spec has come to say of them. */
function pin(spec: Spec) {
  const page = spec.schema("UserGroupPage");
  for (const field of ["count", "nextPage", "prevPage"]) setRequired(page, field, false);
  page.properties.nextPage = page.properties.prevPage = { type: ["string", "null"] };
  page.properties.count = { type: "number" };
  const group = spec.schema("UserGroup").properties;
  delete group.workspaceId;
  group.avatar = group.description = { type: "string" };
  group.archived = { $ref: "#/components/schemas/Change" };
  spec.schema("Change").properties.at = { type: "string", format: "date-time" };
  spec.schema("ActorMetadata").properties.type = { type: "string", enum: ["user"] };
  setRequired(spec.schema("LimitParamBoundsError"), "details", true);
  for (const status of [403, "4XX", "default"]) delete spec.operation.responses[status];
  spec.operation.parameters = ["limit", "offset", "filter", "search", "archived"].map(
    spec.parameter,
  );
  delete spec.path.parameters;
}

/** Changes the copy's spec, for the rest of this test. */
export const correctSpec = (...changes: Edit[]) => writeSpec(copy, pin, ...changes);

export const verify = (env = {}) => copy.attempt("npm", ["run", "--silent", "spec:verify"], env);

const GROUPS = [...makeGroups(230), ...makeGroups(25, 230).map(archive)];
/** Each default listing of these takes one request. */
export const FIFTY = [...makeGroups(50), ...makeGroups(6, 50).map(archive)];

/** By default the server has 230 live groups, gives 10 at a time, and refuses a large `limit`. */
export const serveFake = (server: Server) =>
  serve({ groups: GROUPS, defaultLimit: 10, upperBound: 200, ...server });

export async function verifyFake(server: Server, env = {}) {
  const { fake } = await serveFake(server);
  return verify({ ...fake.environment, ...env });
}

/** A server whose group at this index has these fields. Those from 230 on are archived. */
export const withGroup = (index: number, fields: object): Server => ({
  groups: GROUPS.with(index, { ...GROUPS[index]!, ...fields }),
});

/** A server that answers as usual, but for these fields of a body with this status. */
export const altered = (status: number, fields: object): Server => ({
  intercept({ usual }) {
    const reply = usual();
    return reply.status === status ? { status, body: { ...Object(reply.body), ...fields } } : reply;
  },
});

export const drop = ({ response }: Exchange) => (response.destroy(), "handled" as const);

/** A server that gives this reply where it would have given an error with this code. */
export const insteadOf = (errorCode: string, reply: Reply): Server => ({
  intercept: ({ usual }) => (Object(usual().body).errorCode === errorCode ? reply : undefined),
});

export const answering = (status: number, body: unknown): Server => ({
  intercept: () => ({ status, body }),
});

/** A server that takes no notice of one parameter. */
export const ignoring = (name: string): Server => ({
  intercept: ({ url }) => void url.searchParams.delete(name),
});

/** A server of `FIFTY` that accepts a filter on `name`, and gives the groups that pass this test. */
export const filteringByName = (keeps: (group: Group, name: string) => boolean): Server => ({
  intercept({ url }) {
    const [, name] = /^name eq '(.*)'$/.exec(url.searchParams.get("filter") ?? "") ?? [];
    if (name === undefined) return undefined;
    const items = FIFTY.filter((group) => !group.archived && keeps(group, name));
    return { status: 200, body: { items, count: items.length, errors: [] } };
  },
});

export const errorBody = (errorCode: string) => ({ errorCode, message: "No.", retryable: false });

export const notSent = (name: string) => `the query parameter "${name}" was not sent`;

/** The lines of a report under one heading. */
export function section(output: string, heading: string) {
  const lines = new RegExp(`^${heading}.*:\\n((?:  .*\\n)+)`, "m").exec(output)?.[1] ?? "";
  return Array.from(lines.matchAll(/^ {2}(.*)/gm), ([, line]) => line!);
}
