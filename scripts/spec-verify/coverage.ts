// What `spec:verify` has covered, and what a pass says nothing about.
import { type Parameter, parameters, type Spec } from "../spec.js";
import { groupsOf, omittedOf, type Outcomes } from "./outcome.js";
import { MIN_GROUPS_FOR_PAGING } from "./steps.js";

export function coverage(spec: Spec, outcomes: Outcomes, requests: Request[]): string[] {
  const { liveListing } = outcomes;
  const lines = [tally("live", outcomes), tally("archived", outcomes)];
  if (Object.values(outcomes).some((outcome) => omittedOf(outcome).length > 0)) {
    lines.push("paginate and getByIds throw for an omitted record, unless you pass onOmitted");
  }
  if (!liveListing.error && groupsOf(liveListing).length < MIN_GROUPS_FOR_PAGING) {
    lines.push(`too few live groups to try paging, which needs ${MIN_GROUPS_FOR_PAGING}`);
  }
  const unsent = parameters(spec).filter((it) => !requests.some((request) => holds(request, it)));
  const notes = unsent.map((it) => `the ${it.in} parameter "${it.name}" was not sent`);
  return [...lines, ...new Set(notes)]; // An operation may repeat a parameter of its path.
}

function holds({ url, headers }: Request, parameter: Parameter): boolean {
  if (parameter.in === "query") return new URL(url).searchParams.has(parameter.name);
  return parameter.in === "header" && [...headers.keys()].includes(parameter.name.toLowerCase());
}

function tally(kind: "live" | "archived", outcomes: Outcomes): string {
  const listing = outcomes[`${kind}Listing`];
  if (!listing) return `no listing of the ${kind} groups, since the check had to stop`;
  const [groups, omitted] = [groupsOf(listing).length, omittedOf(listing).length];
  const others = omitted > 0 ? `, but not ${omitted} omitted record(s)` : "";
  return `${groups} ${kind} groups${others}${listing.error ? ", in a listing that failed" : ""}`;
}
