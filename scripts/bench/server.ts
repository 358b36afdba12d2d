// The fake, in a process of its own, so that its work and its heap are not the client's.
import { makeGroups } from "../../test/fake/groups.js";
import { startFake } from "../../test/fake/server.js";

const [size = 0, latencyMs] = process.argv.slice(2).map(Number);
const fake = await startFake({ groups: makeGroups(size), latencyMs, linkHeader: true });
process.once("disconnect", () => void fake.close());
process.send?.(fake.settings.baseUrl);
