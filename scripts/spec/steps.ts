// The requests of `spec:verify`, and the behaviour that it asks for. The spec judges the rest.
import { idFilter, isTulipError, type TulipError } from "../../src/index.js";
import type { UserGroupListing, UserGroupPage, UserGroupsClient } from "../../src/index.js";

export const LARGE_LIMIT = 1001;

/** Once one of these has outlasted its retries, further steps would only add to the trouble. */
const STOPPING_KINDS = ["network", "timeout", "rateLimited"];
const REFUSABLE_STEPS = ["badFilter", "badCredentials", "largeLimit"];

export type Page = Pick<UserGroupPage, "items"> & Partial<UserGroupPage>;

/** A listing gives one long page, which holds what it got even if it failed. */
interface Outcome {
  data?: Page;
  error?: TulipError;
}

/** By the step's name. A step that did not run is absent. */
export type Outcomes = Record<string, Outcome>;

/** Goes on from the default page. The `stranger` is a client with made-up credentials. */
export async function runSteps(
  client: UserGroupsClient,
  stranger: UserGroupsClient,
  live: Outcome,
): Promise<Outcomes> {
  const id = live.data?.items[0]?.id;
  const goOn = { onOmitted: () => undefined }; // They still come in `page.errors`.
  const steps: Record<string, () => Promise<Outcome>> = {
    firstPage: () => client.list({ limit: 1 }),
    nextPage: () => client.list({ limit: 1, offset: 1 }),
    ...(id !== undefined && { filter: () => client.list({ filter: idFilter([id]) }) }),
    archived: () => client.list({ archived: true }),
    badFilter: () => client.list({ filter: "name eq 'x'" }),
    badCredentials: () => stranger.list(),
    largeLimit: () => client.list({ limit: LARGE_LIMIT }),
    liveListing: () => collect(client.paginate({}, goOn)),
    archivedListing: () => collect(client.paginate({ archived: true }, goOn)),
  };
  const outcomes: Outcomes = { live };
  for (const [name, step] of Object.entries(steps)) {
    const outcome = await step();
    outcomes[name] = outcome;
    if (outcome.error && STOPPING_KINDS.includes(outcome.error.kind)) break;
  }
  return outcomes;
}

async function collect(listing: UserGroupListing): Promise<Outcome> {
  const data: Required<Pick<Page, "items" | "errors">> = { items: [], errors: [] };
  try {
    for await (const page of listing.pages()) {
      data.items.push(...page.items);
      data.errors.push(...(page.errors ?? []));
    }
    return { data };
  } catch (error) {
    if (!isTulipError(error)) throw error;
    return { data, error };
  }
}

export function wrongBehaviour(outcomes: Outcomes): string[] {
  const { live, firstPage, nextPage, filter, badFilter, badCredentials } = outcomes;
  const groupsOf = (step: string): Page["items"] => outcomes[step]?.data?.items ?? [];
  const liveGroups = ["live", "liveListing"].flatMap(groupsOf);
  const archivedGroups = ["archived", "archivedListing"].flatMap(groupsOf);
  const [firstId] = idsOf(firstPage?.data);
  const nextIds = idsOf(nextPage?.data);
  const repeats = firstId !== undefined && nextIds.includes(firstId);
  const endsEarly = nextPage?.data && nextIds.length === 0 && idsOf(live?.data).length > 1;

  const isBroken = {
    "With limit=1, a page should hold at most one group.": groupsOf("firstPage").length > 1,
    "With offset=1, a page should start at the second group.": repeats || endsEarly,
    "A filter on a group's ID should give that group alone.":
      filter?.data && idsOf(filter.data).join() !== idsOf(live?.data)[0],
    "By default, no group should be archived.": liveGroups.some((it) => it.archived),
    "With archived=true, every group should be archived.": archivedGroups.some(
      (it) => !it.archived,
    ),
    "A filter on name should be refused.": badFilter?.data,
    "A made-up key and secret should be refused.": badCredentials?.data,
  };
  return Object.entries(isBroken).flatMap(([rule, broken]) => (broken ? [rule] : []));
}

/** Each message once, with the steps that got it. */
export function clientErrors(outcomes: Outcomes): string[] {
  const stepsByMessage = new Map<string, string[]>();
  for (const [step, { error }] of Object.entries(outcomes)) {
    if (!error || (REFUSABLE_STEPS.includes(step) && refusalOf({ error }))) continue;
    stepsByMessage.set(error.message, [...(stepsByMessage.get(error.message) ?? []), step]);
  }
  return Array.from(stepsByMessage, ([message, steps]) => `${steps.join(", ")}: ${message}`);
}

/** The error, if the server said no to the request, rather than failing or asking for a wait. */
export function refusalOf({ error }: Outcome = {}): TulipError | undefined {
  const { status = 0, kind = "" } = error ?? {};
  return status >= 300 && status < 500 && !STOPPING_KINDS.includes(kind) ? error : undefined;
}

/** One for each group and each omitted record. */
export function idsOf(page: Page | undefined): (string | undefined)[] {
  const omitted = (page?.errors ?? []).map((entry) => entry.details?.id);
  return [...(page?.items ?? []).map(({ id }) => id), ...omitted];
}
