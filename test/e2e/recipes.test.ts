// The nightly sync has a file of its own.
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { editingPages, serve } from "../harness.js";
import { compileSamples, consumerOf, pack, pathWith } from "./consumer.js";
import { portOf, proxyTo, secure } from "./network.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

const RECIPES = read("docs/recipes.md");
const [PROXY_COMMAND, TRUST_COMMAND] = samples(RECIPES, /```sh\n(?<code>[^]*?)```/g);

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "undici@7", "@types/node@20");
  await compileSamples(consumer, samples(RECIPES).slice(1), ["audit", "injected", "made", "proxy"]);
  // What the shell commands run.
  consumer.write(".env", "");
  consumer.write("groups.mjs", consumer.read("audit.mjs"));
});

const run = (name: string, env = {}) => consumer.attempt(process.execPath, [`${name}.mjs`], env);

describe.each([2, 3])("the audit, with a change before request %i,", (changeAt) => {
  const group = makeGroup(3);

  test.each([
    ["restored", archive(group), group],
    ["archived", group, archive(group)],
  ])("finds a group that is %s, and knows which it is", async (_, before, after) => {
    const { fake } = await serve({
      groups: [...makeGroups(3), before],
      // No group shows whether it is archived.
      ...editingPages((page) => {
        page.items = page.items.map(({ id, name }) => ({ id, name }));
        if (fake.requests.length === changeAt - 1) fake.options.groups = [...makeGroups(3), after];
      }),
    });
    const lines = makeGroups(3).map(({ id }) => `${id} live\n`);
    // A group that is archived after the second listing was live when it was last seen.
    const state = after.archived && changeAt === 2 ? "archived" : "live";
    const output = `${lines.join("")}${group.id} ${state}\n4 groups\n`;
    expect(await run("audit", fake.environment)).toEqual({ ok: true, output });
    expect(fake.requests).toHaveLength(3);
  });
});

test.each(["injected", "made"])("the sample test %s passes", async (name) => {
  expect(await run(name)).toEqual({ ok: true, output: "" });
});

test("the sample's fetch keeps live and archived groups apart", async () => {
  const printListings = `for (const archived of [undefined, false, true]) {
    const listed = await groups.paginate({ archived }).toArray();
    console.log(listed.map((group) => group.id + (group.archived ? " (archived)" : "")).join());
  }`;
  consumer.write("apart.mjs", consumer.read("injected.mjs") + printListings);
  expect(await run("apart")).toEqual({ ok: true, output: "a,b,c,d,e\na,b,c,d,e\nz (archived)\n" });
});

describe("the proxy carries the listing", () => {
  const PLACEHOLDER = "proxy.example:3128";

  test("through a dispatcher", async () => {
    const { fake } = await serve();
    const { tunnels, host } = await proxyTo(portOf(fake));
    consumer.replace("proxy.mjs", PLACEHOLDER, host);
    expect(await run("proxy", fake.environment)).toEqual({ ok: true, output: "450 groups\n" });
    expect(tunnels).toContain(new URL(fake.settings.baseUrl).host);
  });

  test("through the environment alone, on Node 24", async () => {
    const { fake } = await serve();
    const port = await secure(fake, consumer);
    const { tunnels, host } = await proxyTo(port);
    const env = {
      ...fake.environment,
      TULIP_BASE_URL: `https://127.0.0.1:${port}`,
      NODE_EXTRA_CA_CERTS: "factory-ca.pem",
      PATH: await pathWith("node@24"),
      // The machine's own proxy settings must not decide the route.
      no_proxy: undefined,
      NO_PROXY: undefined,
      https_proxy: undefined,
    };
    const command = PROXY_COMMAND!.replace(PLACEHOLDER, host);
    expect(await consumer.run("sh", ["-c", command], env)).toContain("450 groups\n");
    expect(tunnels).toContain(`127.0.0.1:${port}`);
  });
});

test("an untrusted certificate is named, and the recipe's command trusts it", async () => {
  const { fake, groups } = await serve();
  const env = {
    ...fake.environment,
    TULIP_BASE_URL: `https://127.0.0.1:${await secure(fake, consumer)}`,
  };

  expect(await run("audit", env)).toEqual({
    ok: false,
    output: expect.stringMatching(/TulipError: .*self.signed certificate.*NODE_EXTRA_CA_CERTS/),
  });
  const lines = groups.map(({ id }) => `${id} live\n`).join("");
  expect(await consumer.run("sh", ["-c", TRUST_COMMAND!], env)).toBe(`${lines}450 groups\n`);
});
