// A user's program, written against the third release (600bbd8). It uses what the earlier programs
// leave out, and must keep compiling and running.
// Edit it only for a correction of the spec that needs a major version: see docs/maintaining.md.
import {
  type components,
  createUserGroupsClient,
  type DocumentedError,
  type Failure,
  isTulipError,
  TulipError,
  type UndocumentedError,
} from "tulip-user-groups";

function same(actual: unknown, expected: unknown) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}`);
}

/** Gives its answers in order, and then the last one again. */
function mock(bodies: object[], status = 200) {
  const requests: Request[] = [];
  const client = createUserGroupsClient({
    baseUrl: "tulip.example",
    apiKey: "key",
    apiSecret: "hunter22",
    maxRetries: 0,
    async fetch(request) {
      const index = Math.min(requests.push(request), bodies.length) - 1;
      return new Response(JSON.stringify(bodies[index]), { status });
    },
  });
  const asked = () => requests.map(({ url }) => decodeURIComponent(new URL(url).search));
  return { client, requests, asked };
}

const page = (ids: string, count: number) => ({
  items: ids.split("").map((id) => ({ id, name: id })),
  count,
});

type Schemas = components["schemas"];
type Mine = { errorCode: "my.one" | "my.two"; details?: { site: string } };

const kindOf = <Body extends Mine>(error: DocumentedError<Body>): "badRequest" => error.kind;

async function errorsByBody() {
  const body = { errorCode: "generic.limitParamBounds", details: { upperBound: 7 } };
  const { error } = await mock([body], 400).client.list();
  if (!isTulipError(error, "generic.limitParamBounds")) throw error;
  const bounds: DocumentedError<Schemas["LimitParamBoundsError"]> = error;
  const any400: DocumentedError<Schemas["BadRequestError"] | undefined> = bounds;
  const open: DocumentedError<Schemas["ApiError"]> = bounds;
  const listed: DocumentedError = bounds;
  const kinds: "badRequest"[] = [bounds.kind, any400.kind, open.kind];
  same([bounds.details.upperBound + 1, listed.status, new Set(kinds).size], [8, 400, 1]);

  const failure: Failure<"badRequest", Mine["errorCode"], { site: string }> = Object.assign(
    new Error("Mine"),
    { kind: "badRequest", errorCode: "my.two", details: { site: "north" } } as const,
  );
  const mine: DocumentedError<Mine> = failure;
  same([kindOf<Mine>(mine), mine.details.site.length], ["badRequest", 5]);
}

async function errorsByKind() {
  const { error } = await mock([{ details: { details: "Wait" } }], 429).client.list();
  same(error?.kind === "rateLimited" && error.details.details?.length, 4);

  const limited: UndocumentedError = new TulipError("Slow", { kind: "rateLimited" });
  const refused = new TulipError("No", { kind: "badRequest" });
  same([limited.details, refused.errorCode === "generic.invalidParams"], [{}, false]);
}

async function listings() {
  // One object serves as the query, and as the options of every call.
  const shared = { archived: true, signal: undefined };
  const { client, requests, asked } = mock([page("a", 1)]);
  await client.list(shared, shared);
  await client.paginate(shared, shared).toArray();
  same([...(await client.getByIds(["a", "b"], shared)).keys()], ["a"]);
  same(asked(), [
    "?archived=true",
    "?offset=0&archived=true&limit=200",
    "?offset=0&filter=id eq 'a' or id eq 'b'&archived=true&limit=200",
  ]);
  same([requests[0]?.keepalive, requests[0]?.cache], [true, "no-store"]);

  const repeating = mock([page("ab", 4), page("cd", 4)]);
  same((await repeating.client.paginate({ limit: 2 }).toArray()).length, 4);
  same(repeating.asked(), ["?offset=0&limit=2", "?offset=1&limit=3", "?offset=3&limit=3"]);
}

void Promise.all([errorsByBody(), errorsByKind(), listings()]).then(() =>
  console.log("As released."),
);
