import { createUserGroupsClient, type UserGroupsClientOptions } from "../../src/index.js";
import { readSettings } from "../../src/settings/settings.js";
import { createRedact } from "../../src/transport/redact.js";
import { withInstance } from "../instance.js";
import { differences } from "./differences.js";
import { findings } from "./findings.js";
import { respect } from "./respect.js";

const MAX_LINE_LENGTH = 300;
const PROXY_VARIABLES = ["HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"];

await withInstance(async (options) => {
  const settings = readSettings(options);
  await requirePage(options);
  console.log(`Checking ${settings.baseUrl} against the spec.\n`);
  const { passed, steps, total, stderr } = await respect(settings);

  // The report quotes answers, and a server may echo the secret. A line is cut once that is gone.
  const redact = createRedact(settings.token);
  function print(heading: string, lines: string[]): void {
    const shown = lines.map((line) => `  ${redact(line).slice(0, MAX_LINE_LENGTH)}`);
    console.log(`${heading}\n${shown.join("\n")}\n`);
  }

  const found = differences(steps);
  if (!passed && found.length === 0) throw new Error(`Redocly failed.\n${redact(stderr)}`);
  print("To record in docs/assumptions.md:", findings(steps));
  if (!passed) print("Differences:", found);
  console.log(total);
  if (!passed) throw new Error("The answers differ from the spec. See docs/maintaining.md.");
});

/** With no page there is nothing to check, and the client says best what is in the way. */
async function requirePage(options: UserGroupsClientOptions): Promise<void> {
  const client = createUserGroupsClient(options);
  let body: unknown;
  client.raw.use({
    async onResponse({ response }) {
      const copy = response.clone();
      body = await copy.json().catch(() => undefined);
    },
  });
  const { error } = await client.list();
  // If the client refuses a page for one of its fields, the report names that field.
  if (!error || (error.status === 200 && Array.isArray(Reflect.get(Object(body), "items")))) return;
  // Redocly uses a proxy that Node's fetch ignores, so it may get through where the client cannot.
  if (error.status === undefined && PROXY_VARIABLES.some((name) => process.env[name])) return;
  throw error;
}
