import { archive, makeGroups } from "../test/fake/groups.js";
import { type Fake, startFake } from "../test/fake/server.js";

const SETTINGS = ["TULIP_BASE_URL", "TULIP_API_KEY", "TULIP_API_SECRET", "TULIP_AUTH"];

/** Starts the fake, unless a setting asks for a real instance. Half a set of settings asks too. */
export async function fakeUnlessConfigured(): Promise<Fake | undefined> {
  if (SETTINGS.some((name) => process.env[name]?.trim())) return undefined;
  console.log("No TULIP_* settings, so this runs against a FAKE local server, not Tulip.\n");
  return startFake({
    groups: [...makeGroups(340), ...makeGroups(12, 340).map(archive)],
    upperBound: 200,
  });
}
