import { createUserGroupsClient } from "../../src/index.js";
import { readSettings } from "../../src/settings/settings.js";
import { createRedact } from "../../src/transport/redact.js";
import { withInstance } from "../instance.js";
import { type Answer, recordingFetch } from "./answers.js";
import { differences } from "./differences.js";
import { failures } from "./failures.js";
import { findings } from "./findings.js";
import { groupsOf, omittedOf, type Outcomes } from "./outcome.js";
import { MIN_GROUPS_FOR_PAGING, runSteps } from "./steps.js";

const MAX_LINE_LENGTH = 300;
const HELP = "See docs/assumptions.md.";

await withInstance(async (settings) => {
  const { baseUrl, token } = readSettings(settings);
  const answers: Answer[] = [];
  const fetch = recordingFetch(baseUrl, answers);
  const options = { ...settings, fetch, retryRateLimit: true, maxRetries: 5 };
  const client = createUserGroupsClient(options);
  const stranger = createUserGroupsClient({ ...options, apiKey: "wrong", apiSecret: "wrong" });

  // With no page there is nothing to check, and the client says best what is in the way. But if it
  // refuses a page for one of its fields, the report names that field.
  const access = await client.list();
  const hasItems = Array.isArray(Reflect.get(Object(answers.at(-1)?.body), "items"));
  if (access.error && !(access.error.status === 200 && hasItems)) throw access.error;

  console.log(`Checking ${baseUrl} against the spec.\n`);
  const outcomes = await runSteps(client, stranger, access);
  const found = differences(answers);
  const failed = failures(outcomes);

  // The report quotes answers, and a server may echo the secret. A line is cut once that is gone.
  const redact = createRedact(token);
  function print(heading: string, lines: string[]): void {
    const safe = lines.map((line) => redact(line).replace(/\p{Cc}/gu, " "));
    const shown = safe.map((line) => line.slice(0, MAX_LINE_LENGTH));
    if (shown.length > 0) console.log(`${[heading, ...shown].join("\n  ")}\n`);
  }
  print("To record in docs/assumptions.md:", findings(outcomes));
  print("Differences:", found);
  print("Failures:", failed);
  print("Checked:", checked(outcomes));
  if (failed.length > 0) {
    throw new Error(`The check failed. Run it again, since the list may have changed. ${HELP}`);
  }
  if (found.length > 0) throw new Error(`The answers differ from the spec. ${HELP}`);
  console.log("The check passed.");
});

function checked(outcomes: Outcomes): string[] {
  const { liveListing } = outcomes;
  const lines = [tally("live", outcomes), tally("archived", outcomes)];
  if (Object.values(outcomes).some((outcome) => omittedOf(outcome).length > 0)) {
    lines.push("paginate and getByIds throw for an omitted record, unless you pass onOmitted");
  }
  if (!liveListing.error && groupsOf(liveListing).length < MIN_GROUPS_FOR_PAGING) {
    lines.push(`too few live groups to try paging, which needs ${MIN_GROUPS_FOR_PAGING}`);
  }
  return lines;
}

function tally(kind: "live" | "archived", outcomes: Outcomes): string {
  const listing = outcomes[`${kind}Listing`];
  if (!listing) return `no listing of the ${kind} groups, since the check had to stop`;
  const [groups, omitted] = [groupsOf(listing).length, omittedOf(listing).length];
  const others = omitted > 0 ? `, but not ${omitted} omitted record(s)` : "";
  return `${groups} ${kind} groups${others}${listing.error ? ", in a listing that failed" : ""}`;
}
