// What the caller has been handed, so that nothing comes twice.
import type { OmittedRecord, UserGroupPage } from "../endpoint.js";
import type { Gain, Pass } from "./pass.js";

export interface Handover {
  /** The groups of the passes before this one. A pass drops its own repeats, so one needs no more. */
  earlier: Set<string>;
  /** The omitted records that have not come as groups since, by ID. */
  omitted: Map<string, OmittedRecord>;
}

export function startHandover(): Handover {
  return { earlier: new Set(), omitted: new Map() };
}

/** Gives the page without what the caller already has. */
export function handOver(handover: Handover, page: UserGroupPage, gain: Gain): UserGroupPage {
  const { earlier, omitted } = handover;
  const items = gain.groups.filter(({ id }) => !earlier.has(id));
  for (const { id } of items) omitted.delete(id);

  const entries = [...gain.omitted].filter(([id]) => !earlier.has(id) && !omitted.has(id));
  for (const [id, entry] of entries) omitted.set(id, entry);
  return { ...page, items, errors: page.errors ? entries.map(([, entry]) => entry) : undefined };
}

/** Call this before another pass starts. */
export function rememberPass(handover: Handover, pass: Pass): void {
  for (const id of pass.groups) handover.earlier.add(id);
}
