// The work of `spec:verify`: it runs the steps, and reports on them.
import { createUserGroupsClient, type UserGroupsClientOptions } from "../../src/index.js";
import { readSettings } from "../../src/settings/settings.js";
import { createRedact } from "../../src/transport/redact.js";
import { findings } from "./assumption-findings.js";
import { failures } from "./behaviour-failures.js";
import type { ClosedSpec } from "./closed-spec.js";
import { coverage } from "./coverage.js";
import { type Answer, recordingFetch } from "./recording-fetch.js";
import { differences } from "./schema-differences.js";
import { runSteps } from "./steps.js";

const MAX_LINE_LENGTH = 300;
const HELP = "See docs/assumptions.md.";

/** Throws unless the check passes. */
export async function verify(
  spec: ClosedSpec,
  settings: UserGroupsClientOptions,
  log: (text: string) => void,
): Promise<void> {
  const { baseUrl, token } = readSettings(settings);
  const answers: Answer[] = [];
  const fetch = recordingFetch(baseUrl, answers);
  const options = { ...settings, fetch, maxRetries: 5, rateLimitWaitMs: 5 * 60_000 };
  const client = createUserGroupsClient(options);
  const stranger = createUserGroupsClient({ ...options, apiKey: "wrong", apiSecret: "wrong" });
  const requests: Request[] = [];
  client.raw.use({ onRequest: ({ request }) => void requests.push(request) });

  // With no page there is nothing to check, and the client says best what is in the way. But if it
  // refuses a page for one of its fields, the report names that field.
  const access = await client.list();
  const hasItems = Array.isArray(Reflect.get(Object(answers.at(-1)?.body), "items"));
  if (access.error && !(access.error.status === 200 && hasItems)) throw access.error;

  log(`Checking ${baseUrl} against the spec.\n`);
  const outcomes = await runSteps(client, stranger, access);
  const found = differences(spec, answers);
  const failed = failures(outcomes);

  // The report quotes answers, and a server may echo the secret. A line is cut once that is gone.
  const redact = createRedact(token);
  function print(heading: string, lines: string[]): void {
    const safe = lines.map((line) => redact(line).replace(/\p{Cc}/gu, " "));
    const shown = safe.map((line) => line.slice(0, MAX_LINE_LENGTH));
    if (shown.length > 0) log(`${[heading, ...shown].join("\n  ")}\n`);
  }
  print("To record in docs/assumptions.md:", findings(outcomes));
  print("Differences:", found);
  print("Failures:", failed);
  print("Checked:", coverage(spec, outcomes, requests));
  if (failed.length > 0) {
    throw new Error(`The check failed. Run it again, since the list may have changed. ${HELP}`);
  }
  if (found.length > 0) throw new Error(`The answers differ from the spec. ${HELP}`);
  log("The check passed.");
}
