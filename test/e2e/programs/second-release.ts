// A user's program, written against the second release (a6eac8f). It uses what that release added
// to the first, and must keep compiling and running.
// Edit it only for a correction of the spec that needs a major version: see docs/maintaining.md.
import {
  createUserGroupsClient,
  type DocumentedError,
  type Failure,
  type IncompleteError,
  isTulipError,
  type LookupOptions,
  type OmittedRecord,
  type PaginateOptions,
  TulipError,
  type TulipErrorConstructor,
  type UndocumentedCode,
  type UndocumentedError,
  type UserGroupQuery,
} from "tulip-user-groups";

function same(actual: unknown, expected: unknown) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}`);
}

const groupsOf = (ids: string) => ids.split("").map((id) => ({ id, name: id }));

/** Answers only the exact query strings that it was given, and keeps those that were asked for. */
function keyed(bodies: Record<string, object>, status = 200) {
  const asked: string[] = [];
  const client = createUserGroupsClient({
    baseUrl: "tulip.example",
    apiKey: "key",
    apiSecret: "hunter22",
    maxRetries: 0,
    async fetch(request) {
      const { search } = new URL(request.url);
      asked.push(search);
      if (!bodies[search]) throw new Error(`No page for ${search}`);
      return new Response(JSON.stringify(bodies[search]), { status });
    },
  });
  return { client, asked };
}

async function overlappingPages() {
  const pages = {
    "?offset=0&limit=2": { items: groupsOf("ab"), count: 5, nextPage: "?offset=2&limit=2" },
    "?offset=1&limit=3": { items: groupsOf("bcd"), count: 5, nextPage: "?offset=4&limit=3" },
    "?offset=3&limit=3": { items: groupsOf("de"), count: 5 },
  };
  const { client, asked } = keyed(pages);
  const query: UserGroupQuery = { limit: 2 };
  const options: PaginateOptions = { concurrency: 1, signal: new AbortController().signal };
  same(await client.paginate(query, options).toArray(), groupsOf("abcde"));
  same(asked, Object.keys(pages));

  // This would not compile if the type became an interface.
  const loggable: Record<string, unknown> = query;
  same(loggable.limit, 2);
}

async function omissions() {
  const entry: OmittedRecord = {
    errorCode: "generic.internal",
    message: "Unreadable.",
    retryable: false,
    details: { id: "b" },
  };
  const first = { items: groupsOf("a"), count: 2, errors: [entry] };
  const second = { ...first, items: [] };
  const filter = "filter=id%20eq%20%27a%27%20or%20id%20eq%20%27b%27";
  const { client } = keyed({
    "?offset=0&limit=200": first,
    "?offset=1&limit=200": second,
    [`?offset=0&${filter}&limit=200`]: first,
    [`?offset=1&${filter}&limit=200`]: second,
  });

  const caught: unknown = await client
    .paginate()
    .toArray()
    .catch((caught: unknown) => caught);
  if (!isTulipError(caught, "incomplete")) throw caught;
  const incomplete: IncompleteError = caught;
  same([incomplete.kind, incomplete.omitted], ["incomplete", [entry]]);

  const told: OmittedRecord[] = [];
  const options: LookupOptions = { onOmitted: (entry) => told.push(entry) };
  same([(await client.getByIds(["a", "b"], options)).size, told], [1, [entry]]);
}

async function errors() {
  const body = { errorCode: "generic.limitParamBounds", details: { upperBound: 7 } };
  const refused: unknown = (await keyed({ "": body }, 400).client.list()).error;
  if (!(refused instanceof TulipError)) throw refused;
  if (refused.errorCode !== "generic.limitParamBounds") throw refused;
  const documented: DocumentedError = refused;
  same([refused.details.upperBound, isTulipError(documented, "badRequest")], [7, true]);
  same(JSON.parse(JSON.stringify(refused)).message, refused.message);

  const Made: TulipErrorConstructor = TulipError;
  const made: UndocumentedError = new Made("Down", { kind: "server", status: 503 });
  const failure: Failure<string, UndocumentedCode | undefined, object> = made;
  same([failure.message, failure.status, failure.details], ["Down", 503, {}]);
  same([made instanceof Error, isTulipError(made, "server")], [true, true]);
  same([isTulipError(made, "timeout"), new Error("") instanceof TulipError], [false, false]);
  same(new TulipError("Short", { kind: "incomplete" }).omitted, []);
}

void Promise.all([overlappingPages(), omissions(), errors()]).then(() =>
  console.log("As released."),
);
