// Runs `redocly respect`, and reads its log. Redocly can report in JSON too, but only to a file,
// which would put on the disk whatever the server echoes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { LOOPBACK } from "../../src/settings/base-url.js";
import type { Settings } from "../../src/settings/settings.js";
import { ARAZZO, command, TOOL_ENV } from "../run.js";

/** Any of its text may hold the secret. */
export interface Run {
  passed: boolean;
  steps: Step[];
  /** Redocly's count of the steps that passed and failed. */
  total: string;
  stderr: string;
}

export interface Step {
  id: string;
  /** The `limit` that was asked for. */
  limit: number | undefined;
  /** Absent if no answer came. */
  status: number | undefined;
  /** Absent if the answer is not JSON. */
  body: unknown;
  failures: { check: string; message: string }[];
}

export async function respect({ baseUrl, token }: Settings): Promise<Run> {
  // A command line would show the token to every user of the machine.
  const env = {
    ...TOOL_ENV,
    // Redocly would send even loopback through HTTPS_PROXY.
    ...(LOOPBACK.test(new URL(baseUrl).hostname) && { NO_PROXY: "*", no_proxy: "*" }),
    REDOCLY_CLI_RESPECT_INPUT: JSON.stringify({ token }),
    REDOCLY_CLI_RESPECT_SERVER: JSON.stringify({ tulip: baseUrl }),
    // In colour, Redocly highlights a whole answer again for each fault in it.
    FORCE_COLOR: undefined,
    NO_COLOR: "1",
  };
  const child = spawn(...command("redocly", "respect", ARAZZO, "--verbose"), { env });
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  // Redocly indents with no-break spaces.
  const log = stripVTControlCharacters(stdout).replace(/^\u00a0+/gm, (it) => " ".repeat(it.length));
  return {
    passed: child.exitCode === 0,
    steps: readSteps(log),
    total: /^ {2}(Steps: .*)/m.exec(log)?.[1] ?? "",
    stderr: stripVTControlCharacters(stderr),
  };
}

/** The log has each step's answer, then the failed checks of each step, and then a summary. */
function readSteps(log: string): Step[] {
  const [answers = "", failed = ""] = log.split(/^ {2}(?:Failed tests info:|Summary for )/m);
  const failedSteps = sections(failed, /^ {4}stepId - (\S+)/m);
  return sections(answers, /^ {2}[✓✗] (?:.* - step )?(\S+)/m).map(({ title: id, content }) => {
    const [limit, status] = [
      /^ {4}Request URL: .*[?&]limit=(\d+)/m,
      /^ {4}Response status code: (\d+)/m,
    ].map((pattern) => Number(pattern.exec(content)?.[1]) || undefined);
    const checks = failedSteps.find(({ title }) => title === id)?.content ?? "";
    const failures = sections(checks, /^ {4}✗ (.*\S)/m).map(({ title, content }) => ({
      check: title,
      message: content,
    }));
    return { id, limit, status, body: readBody(content), failures };
  });
}

/** Splits a text at each heading, whose one group is the title. */
function sections(text: string, heading: RegExp): { title: string; content: string }[] {
  const [, ...parts] = text.split(heading);
  return parts.flatMap((title, index) =>
    index % 2 === 0 ? [{ title, content: parts[index + 1] ?? "" }] : [],
  );
}

function readBody(answer: string): unknown {
  try {
    return JSON.parse(/^ {4}Response Body:((?:\n {6}[^\n]*)+)/m.exec(answer)?.[1] ?? "");
  } catch {
    return undefined;
  }
}
