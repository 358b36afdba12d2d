// The calls that `spec:verify` makes, and what each of them got.
import { idFilter, isTulipError, type ListResult, type TulipError } from "../../src/index.js";
import type { OmittedRecord, UserGroup, UserGroupPage } from "../../src/index.js";
import type { UserGroupQuery, UserGroupsClient } from "../../src/index.js";

export const LARGE_LIMIT = 1001;
/** With fewer groups, a server that pages wrongly can give the whole list by chance. */
export const MIN_GROUPS_FOR_PAGING = 8;

const MAX_SMALL_LIMIT = 100;
/** More than one batch of `getByIds` holds, however short the IDs are. */
const MAX_LOOKUP_IDS = 100;

/** Once one of these has outlasted its retries, further steps would only add to the trouble. */
const STOPPING_KINDS = ["network", "timeout", "rateLimited"];

export type Page = Pick<UserGroupPage, "items"> & Partial<UserGroupPage>;

/** A listing that failed still has the pages that it got. */
export interface Outcome {
  pages: Page[];
  error?: TulipError;
}

/** By the step's name. A step that did not run is absent. */
export type Outcomes = Record<string, Outcome> & { liveListing: Outcome };

/** Goes on from the first request. The `stranger` is a client with made-up credentials. */
export async function runSteps(
  client: UserGroupsClient,
  stranger: UserGroupsClient,
  access: ListResult,
): Promise<Outcomes> {
  const goOn = { onOmitted: () => undefined }; // They still come in `page.errors`.
  const listAll = (query: UserGroupQuery): Promise<Outcome> =>
    collect(client.paginate(query, goOn).pages());

  const liveListing = await listAll({});
  const groups = groupsOf(liveListing);
  const id = groups[0]?.id;
  const search = groups.map(({ name }) => name).find(isSearchable);
  const limit = smallLimit(liveListing);
  const hasSeveral = groups.length > 1;

  const steps: Record<string, (() => Promise<Outcome>) | false> = {
    defaultPage: () => client.list().then(toOutcome),
    firstPage: () => client.list({ limit: 1 }).then(toOutcome),
    secondPage: hasSeveral && (() => client.list({ limit: 1, offset: 1 }).then(toOutcome)),
    largeLimit: () => client.list({ limit: LARGE_LIMIT }).then(toOutcome),
    filter: id !== undefined && (() => client.list({ filter: idFilter([id]) }).then(toOutcome)),
    lookup: hasSeveral && (() => collect(lookUp(client, idsToLookUp(liveListing)))),
    search: search !== undefined && (() => listAll({ search })),
    badFilter: () => client.list({ filter: "name eq 'x'" }).then(toOutcome),
    badCredentials: () => stranger.list().then(toOutcome),
    archivedListing: () => listAll({ archived: true }),
    // This comes last, so that it also shows whether the list changed during the other steps.
    smallPages: () => listAll({ archived: false, limit }),
  };
  const outcomes: Outcomes = { access: toOutcome(access), liveListing };
  for (const [name, step] of Object.entries(steps)) {
    if (Object.values(outcomes).some(mustStop)) break;
    if (step) outcomes[name] = await step();
  }
  return outcomes;
}

/** A name may break the spec, or have an unpaired surrogate, which the client refuses to send. */
function isSearchable(name: unknown): name is string {
  return typeof name === "string" && /^\P{Surrogate}+$/u.test(name);
}

/** Makes about five pages of a short list. A listing that failed does not show the list's length. */
function smallLimit(liveListing: Outcome): number {
  if (liveListing.error) return MAX_SMALL_LIMIT;
  const fifth = Math.ceil(idsOf(liveListing).length / 5);
  return Math.min(Math.max(fifth, 2), MAX_SMALL_LIMIT);
}

/** Never all of them, since a `count` that ignores the filter would then be right. */
export function idsToLookUp(liveListing: Outcome): string[] {
  const [, ...others] = groupIds(liveListing);
  return others.slice(0, MAX_LOOKUP_IDS);
}

function toOutcome({ data, error }: ListResult): Outcome {
  return data ? { pages: [data] } : { pages: [], error };
}

async function collect(source: AsyncIterable<Page>): Promise<Outcome> {
  const pages: Page[] = [];
  try {
    for await (const page of source) pages.push(page);
    return { pages };
  } catch (error) {
    if (!isTulipError(error)) throw error;
    return { pages, error };
  }
}

/** Gives what `getByIds` found as one page. */
async function* lookUp(client: UserGroupsClient, ids: string[]): AsyncGenerator<Page> {
  const errors: OmittedRecord[] = [];
  const byId = await client.getByIds(ids, { onOmitted: (entry) => errors.push(entry) });
  yield { items: [...byId.values()], errors };
}

function mustStop({ error }: Outcome): boolean {
  return error !== undefined && STOPPING_KINDS.includes(error.kind);
}

/** The error, if the server said no to the request, rather than failing or asking for a wait. */
export function refusalOf(outcome: Outcome | undefined): TulipError | undefined {
  if (!outcome?.error || mustStop(outcome)) return undefined;
  const { status = 0 } = outcome.error;
  return status >= 300 && status < 500 ? outcome.error : undefined;
}

export function groupsOf(outcome: Outcome | undefined): UserGroup[] {
  return outcome?.pages.flatMap(({ items }) => items) ?? [];
}

export function groupIds(outcome: Outcome | undefined): string[] {
  return groupsOf(outcome).map(({ id }) => id);
}

export function omittedOf(outcome: Outcome | undefined): OmittedRecord[] {
  return outcome?.pages.flatMap(({ errors }) => errors ?? []) ?? [];
}

/** One for each group and each omitted record, which may have no ID. */
export function idsOf(outcome: Outcome | undefined): (string | undefined)[] {
  return [...groupIds(outcome), ...omittedOf(outcome).map(({ details }) => details?.id)];
}
