// The calls that `spec:verify` makes.
import { idFilter, type ListResult, type OmittedRecord } from "../../src/index.js";
import type { UserGroupQuery, UserGroupsClient } from "../../src/index.js";
import { collect, groupIds, groupsOf, idsOf, mustStop, toOutcome } from "./outcome.js";
import type { Outcome, Outcomes, Page } from "./outcome.js";

export const LARGE_LIMIT = 1001;
/** With fewer groups, a server that pages wrongly can give the whole list by chance. */
export const MIN_GROUPS_FOR_PAGING = 8;

const MAX_SMALL_LIMIT = 100;
/** From each listing. It is more than one batch of `getByIds` holds, however short the IDs are. */
const MAX_LOOKUP_IDS = 100;

/** Goes on from the first request. The `stranger` is a client with made-up credentials. */
export async function runSteps(
  client: UserGroupsClient,
  stranger: UserGroupsClient,
  access: ListResult,
): Promise<Outcomes> {
  const listAll = (...queries: UserGroupQuery[]): Promise<Outcome> =>
    collect(pagesOf(client, queries));

  const liveListing = await listAll({});
  const outcomes: Outcomes = { access: toOutcome(access), liveListing };
  if (mustStop(liveListing)) return outcomes;
  const archivedListing = await listAll({ archived: true });
  outcomes.archivedListing = archivedListing;

  const groups = groupsOf(liveListing);
  const id = groups[0]?.id;
  const name = firstName(liveListing);
  // Each list is asked for the groups of the other one too, which it must not give.
  const ids = Object.values(idsToLookUp(outcomes)).flat();
  const names = [name, firstName(archivedListing)].filter((it) => it !== undefined);
  const limit = smallLimit(liveListing);
  const hasSeveral = groups.length > 1;

  const steps: Record<string, (() => Promise<Outcome>) | false> = {
    defaultPage: () => client.list().then(toOutcome),
    firstPage: () => client.list({ limit: 1 }).then(toOutcome),
    secondPage: hasSeveral && (() => client.list({ limit: 1, offset: 1 }).then(toOutcome)),
    largeLimit: () => client.list({ limit: LARGE_LIMIT }).then(toOutcome),
    filter: id !== undefined && (() => client.list({ filter: idFilter([id]) }).then(toOutcome)),
    // With no ID or no name, these four send nothing.
    lookup: () => collect(lookUp(client, ids)),
    archivedLookup: () => collect(lookUp(client, ids, true)),
    search: () => listAll(...names.map((search) => ({ search }))),
    archivedSearch: () => listAll(...names.map((search) => ({ search, archived: true }))),
    badFilter: name !== undefined && (() => client.list(byName(name)).then(toOutcome)),
    badCredentials: () => stranger.list().then(toOutcome),
    // This comes last, so that it also shows whether the list changed during the other steps.
    smallPages: () => listAll({ archived: false, limit }),
  };
  for (const [step, run] of Object.entries(steps)) {
    if (Object.values(outcomes).some(mustStop)) break;
    if (run) outcomes[step] = await run();
  }
  return outcomes;
}

export function firstName(listing: Outcome): string | undefined {
  return groupsOf(listing)
    .map(({ name }) => name)
    .find(isSearchable);
}

/** A name may break the spec, or have an unpaired surrogate, which the client refuses to send. */
function isSearchable(name: unknown): name is string {
  return typeof name === "string" && /^\P{Surrogate}+$/u.test(name);
}

/** Give it a real name. With any other, a server that drops every group would seem to apply it. */
function byName(name: string): UserGroupQuery {
  return { filter: `name eq '${name.replaceAll("'", "''")}'` };
}

/** Makes about five pages of a short list. A listing that failed does not show the list's length. */
function smallLimit(liveListing: Outcome): number {
  if (liveListing.error) return MAX_SMALL_LIMIT;
  const fifth = Math.ceil(idsOf(liveListing).length / 5);
  return Math.min(Math.max(fifth, 2), MAX_SMALL_LIMIT);
}

/** Never all the live groups, since a `count` that ignores the filter would then be right. */
export function idsToLookUp(outcomes: Outcomes): { live: string[]; archived: string[] } {
  const [, ...others] = groupIds(outcomes.liveListing);
  const archived = groupIds(outcomes.archivedListing);
  return { live: others.slice(0, MAX_LOOKUP_IDS), archived: archived.slice(0, MAX_LOOKUP_IDS) };
}

async function* pagesOf(client: UserGroupsClient, queries: UserGroupQuery[]): AsyncGenerator<Page> {
  const goOn = { onOmitted: () => undefined }; // They still come in `page.errors`.
  for (const query of queries) yield* client.paginate(query, goOn).pages();
}

/** Gives what `getByIds` found as one page. */
async function* lookUp(
  client: UserGroupsClient,
  ids: string[],
  archived?: true,
): AsyncGenerator<Page> {
  const errors: OmittedRecord[] = [];
  const byId = await client.getByIds(ids, { archived, onOmitted: (entry) => errors.push(entry) });
  yield { items: [...byId.values()], errors };
}
