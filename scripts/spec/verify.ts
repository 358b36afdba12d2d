import { createUserGroupsClient } from "../../src/index.js";
import { readSettings } from "../../src/settings/settings.js";
import { createRedact } from "../../src/transport/redact.js";
import { withInstance } from "../instance.js";
import { type Answer, recordingFetch } from "./answers.js";
import { differences } from "./differences.js";
import { findings } from "./findings.js";
import { clientErrors, type Outcomes, runSteps, wrongBehaviour } from "./steps.js";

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
  const live = await client.list();
  const hasItems = Array.isArray(Reflect.get(Object(answers.at(-1)?.body), "items"));
  if (live.error && !(live.error.status === 200 && hasItems)) throw live.error;

  console.log(`Checking ${baseUrl} against the spec.\n`);
  const outcomes = await runSteps(client, stranger, live);
  const found = differences(answers);
  const failed = [...wrongBehaviour(outcomes), ...clientErrors(outcomes)];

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
  print("Checked:", [tally("live", outcomes), tally("archived", outcomes)]);
  if (failed.length > 0) throw new Error(`The check failed. ${HELP}`);
  if (found.length > 0) throw new Error(`The answers differ from the spec. ${HELP}`);
  console.log("The check passed.");
});

function tally(kind: "live" | "archived", outcomes: Outcomes): string {
  const { data, error } = outcomes[`${kind}Listing`] ?? {};
  if (!data) return `no listing of the ${kind} groups, since the check had to stop`;
  const omitted = data.errors?.length ? `, but not ${data.errors.length} omitted record(s)` : "";
  return `${data.items.length} ${kind} groups${omitted}${error ? ", in a listing that failed" : ""}`;
}
