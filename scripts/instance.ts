import type { UserGroupsClientOptions } from "../src/index.js";
import { readText, VARIABLES } from "../src/settings/environment.js";
import { archive, makeGroups } from "../test/fake/groups.js";
import { type Fake, startFake } from "../test/fake/server.js";

/** Runs a job with the fake's options, or with none if the environment names a real instance. */
export async function withInstance(
  job: (options: UserGroupsClientOptions) => Promise<void>,
): Promise<void> {
  const fake = await fakeUnlessConfigured();
  try {
    await job(fake?.settings ?? {});
  } catch (caught) {
    console.error(String(caught));
    process.exitCode = 1;
  } finally {
    await fake?.close();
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
