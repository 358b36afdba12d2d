// What a step of `spec:verify` got, in one form for every call of the client.
import { isTulipError, type ListResult, type TulipError } from "../../src/index.js";
import type { OmittedRecord, UserGroup, UserGroupPage } from "../../src/index.js";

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

export function toOutcome({ data, error }: ListResult): Outcome {
  return data ? { pages: [data] } : { pages: [], error };
}

export async function collect(source: AsyncIterable<Page>): Promise<Outcome> {
  const pages: Page[] = [];
  try {
    for await (const page of source) pages.push(page);
    return { pages };
  } catch (error) {
    if (!isTulipError(error)) throw error;
    return { pages, error };
  }
}

export function mustStop({ error }: Outcome): boolean {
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
