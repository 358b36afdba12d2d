import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { LOOPBACK } from "../../src/settings/base-url.js";
import { readSettings } from "../../src/settings/settings.js";
import { createRedact } from "../../src/transport/redact.js";
import { withInstance } from "../instance.js";
import { ARAZZO, command, TOOL_ENV } from "../run.js";

await withInstance(async (options) => {
  const { baseUrl, token } = readSettings(options);
  console.log(`Checking ${baseUrl} against the spec.`);
  // A command line would show the token to every user of the machine.
  const env = {
    ...TOOL_ENV,
    // Redocly would send even loopback through HTTPS_PROXY.
    ...(LOOPBACK.test(new URL(baseUrl).hostname) && { NO_PROXY: "*", no_proxy: "*" }),
    REDOCLY_CLI_RESPECT_INPUT: JSON.stringify({ token }),
    REDOCLY_CLI_RESPECT_SERVER: JSON.stringify({ tulip: baseUrl }),
  };
  const respect = spawn(...command("redocly", "respect", ARAZZO), { env });
  const [report, problems] = await Promise.all([
    text(respect.stdout),
    text(respect.stderr),
    once(respect, "close"),
  ]);
  // A failure quotes the answer, and a server may echo the secret, which colour codes could split.
  const redact = createRedact(token);
  const clean = (output: string): string => redact(stripVTControlCharacters(output));
  console.log(clean(report));
  if (respect.exitCode === 0) return;
  console.error(clean(problems));
  throw new Error(`${baseUrl} did not answer as the spec says. See the failed checks above.`);
});
