import { readFileSync, statSync } from "node:fs";
import type { UserGroupsClientOptions } from "../src/index.js";
import { hasVariables, readText, VARIABLES } from "../src/settings/environment.js";
import { archive, makeGroups } from "../test/fake/groups.js";
import { type Fake, startFake } from "../test/fake/server.js";

/** Runs a job with the fake's options, or with none if the settings name a real instance. */
export async function withInstance(
  job: (options: UserGroupsClientOptions) => Promise<void>,
): Promise<void> {
  let fake: Fake | undefined;
  try {
    loadEnvFile();
    fake = await fakeUnlessConfigured();
    await job(fake?.settings ?? {});
  } catch (caught) {
    console.error(String(caught));
    process.exitCode = 1;
  } finally {
    await fake?.close();
  }
}

/** A variable that is already set wins, even an empty one. `.ci/run` relies on that. */
function loadEnvFile(): void {
  if (!statSync(".env", { throwIfNoEntry: false })?.isFile()) return;
  process.loadEnvFile(".env");
  // Node finds no variable in UTF-16, and the fake must not pass for the instance that was meant.
  if (!hasVariables() && readFileSync(".env").includes(0)) {
    throw new Error(".env is saved as UTF-16, which Node cannot read. Save it as UTF-8.");
  }
}

/** Starts the fake, unless a setting asks for a real instance. Half a set of settings asks too. */
async function fakeUnlessConfigured(): Promise<Fake | undefined> {
  const names = Object.keys(VARIABLES) as (keyof typeof VARIABLES)[];
  if (names.some((name) => readText({}, name))) return undefined;
  console.log("No TULIP_* settings, so this runs against a FAKE local server, not Tulip.\n");
  return startFake({
    groups: [...makeGroups(340), ...makeGroups(12, 340).map(archive)],
    upperBound: 200,
  });
}
