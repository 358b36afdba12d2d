// A user's program that uses the calls, options and error fields that the manual shows.
// If a change makes you edit it, that change needs an upgrade step in CHANGELOG.md.
import {
  type components,
  createUserGroupsClient,
  idFilter,
  isTulipError,
  type ListResult,
  type paths,
  TulipError,
  type UserGroup,
  type UserGroupListing,
  type UserGroupPage,
  type UserGroupsClient,
  type UserGroupsClientOptions,
} from "tulip-user-groups";

const PATH = "/api/users/v1/user-groups" satisfies keyof paths;

function same(actual: unknown, expected: unknown) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}`);
}

const groupsOf = (ids: string): components["schemas"]["UserGroup"][] =>
  ids.split("").map((id) => ({ id, name: id }));
const idsOf = (groups: UserGroup[]) => groups.map(({ id }) => id).join("");
const json = (body: unknown, init?: ResponseInit) => new Response(JSON.stringify(body), init);

/** Gives each answer once, whatever was asked. */
function canned(answers: (Response | Error)[], more?: UserGroupsClientOptions): UserGroupsClient {
  return createUserGroupsClient({
    baseUrl: "http://tulip.example",
    allowInsecureHttp: true,
    apiKey: "key",
    apiSecret: "hunter22",
    timeoutMs: 5000,
    maxRetries: 0,
    fetch: async (request: Request) => {
      same(request.headers.get("Authorization"), `Basic ${btoa("key:hunter22")}`);
      const answer = answers.shift() ?? new Error("One request too many");
      if (answer instanceof Error) throw answer;
      return answer;
    },
    ...more,
  });
}

const threePages = () => [
  json({ items: groupsOf("ab"), count: 5, nextPage: "?offset=2" }),
  json({ items: groupsOf("cd"), count: 5, nextPage: "?offset=4" }),
  json({ items: groupsOf("e"), count: 5 }),
];
const withOmission = () => [
  json({ items: groupsOf("a"), count: 2, errors: [{ details: { id: "b" } }] }),
  json({ items: [], count: 2 }),
];

async function failureOf(work: Promise<unknown>): Promise<TulipError> {
  const caught = await work.catch((caught: unknown) => caught);
  if (isTulipError(caught)) return caught;
  throw new Error(`No TulipError: ${String(caught)}`);
}

/** Has no `default`, so a new kind would stop it compiling. */
function summarise(error: TulipError): string | number | undefined {
  if (error.errorCode === "generic.limitParamBounds") return error.details.upperBound;
  if (error.errorCode === "http.multiValueHeader") return error.details.headerName;
  switch (error.kind) {
    case "rateLimited":
      return error.details.details;
    case "incomplete":
      return error.omitted[0]?.details?.id;
    case "badRequest":
    case "unauthorized":
    case "forbidden":
    case "server":
    case "network":
    case "timeout":
    case "unexpectedResponse":
      return error.errorCode;
  }
  return error satisfies never;
}

async function listings() {
  const { signal } = new AbortController();
  const query = { limit: 2, offset: 0, search: "x", filter: idFilter(["a"]), archived: false };
  const result: ListResult = await canned(threePages()).list(query, { signal });
  if (result.error) throw result.error;
  same([idsOf(result.data.items), result.data.count, result.response.status], ["ab", 5, 200]);

  same(idsOf(await canned(threePages()).paginate().toArray()), "abcde");
  const listing: UserGroupListing = canned(threePages()).paginate(query, { signal });
  const groups: UserGroup[] = [];
  for await (const group of listing) groups.push(group);
  same(idsOf(groups), "abcde");

  const pages: UserGroupPage[] = [];
  const ahead = canned(threePages()).paginate({ limit: 2 }, { concurrency: 2 });
  for await (const page of ahead.pages()) pages.push(page);
  same(pages.map(({ items }) => idsOf(items)).join(), "ab,cd,e");

  const told: (string | undefined)[] = [];
  await canned(withOmission())
    .paginate({}, { onOmitted: (entry) => told.push(entry.details?.id) })
    .toArray();
  const found: Map<string, UserGroup> = await canned(withOmission()).getByIds(new Set("abc"), {
    archived: true,
    signal,
    onOmitted: async (entry) => told.push(entry.details?.id),
  });
  same([found.size, found.get("a")?.name, told], [1, "a", ["b", "b"]]);
  same(idFilter(["a", "o'b"]), "id eq 'a' or id eq 'o''b'");
}

async function errors() {
  const body = { errorCode: "generic.limitParamBounds", details: { upperBound: 7 } };
  const { error: refused, response } = await canned([json(body, { status: 400 })]).list();
  if (!isTulipError(refused, "generic.limitParamBounds")) throw refused;
  same([summarise(refused), refused.details.upperBound, response?.status], [7, 7, 400]);
  same([refused instanceof Error, refused.name], [true, "TulipError"]);

  const slow = { errorCode: "slow.down", message: "Wait.", details: { details: "Too fast" } };
  const tooMany = (seconds: string) =>
    json(slow, { status: 429, headers: { "Retry-After": seconds } });
  const limited = await failureOf(
    canned([tooMany("120")])
      .paginate()
      .toArray(),
  );
  const { kind, status, retryable, retryAfterMs, message } = limited;
  same([kind, status, retryable, retryAfterMs], ["rateLimited", 429, false, 120_000]);
  same([summarise(limited), message.includes("Wait.")], ["Too fast", true]);
  same(isTulipError(limited, "slow.down") && limited.errorCode.length, 9);

  const patient = canned([tooMany("0"), ...threePages()], { rateLimitWaitMs: 1000 });
  same((await patient.list()).data?.count, 5);

  const cause = new Error("down");
  const down = await failureOf(canned([cause]).getByIds(["a"]));
  same([down.kind, down.cause === cause, down.details], ["network", true, {}]);
  same(summarise(await failureOf(canned(withOmission()).paginate().toArray())), "b");

  const made: unknown = new TulipError("No access", { kind: "unauthorized", status: 401 });
  same(
    [made instanceof TulipError && made.status, isTulipError(made, "unauthorized")],
    [401, true],
  );
  same(JSON.parse(JSON.stringify(made)).message, "No access");
}

async function rawClient() {
  const authHeader = `Basic ${btoa("key:hunter22")}`;
  const client = canned(threePages(), { apiKey: undefined, apiSecret: undefined, authHeader });
  const counts: number[] = [];
  client.raw.use({
    onRequest: ({ request }) => new Request(request),
    async onResponse({ response }) {
      counts.push((await response.clone().json()).count);
    },
  });
  await client.list();
  const { data } = await client.raw.GET(PATH, { params: { query: { limit: 2 } } });
  same([idsOf(data?.items ?? []), counts], ["cd", [5, 5]]);
}

void Promise.all([listings(), errors(), rawClient()]).then(() =>
  console.log("As the manual says."),
);
