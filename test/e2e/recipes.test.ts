import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { INTERNAL_ERROR, OUTAGE, RATE_LIMITED } from "../fake/replies.js";
import type { Fake } from "../fake/server.js";
import { serve } from "../harness.js";
import { compileSamples, consumerOf, pack, pathWith } from "./consumer.js";
import { portOf, proxyTo, secure } from "./network.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

const RECIPES = read("docs/recipes.md");
const [PROXY_COMMAND, TRUST_COMMAND] = samples(RECIPES, /```sh\n(?<code>[^]*?)```/g);

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "undici@7", "@types/node@20");
  await compileSamples(consumer, samples(RECIPES), ["sync", "audit", "injected", "made", "proxy"]);
  // What the shell commands run.
  consumer.write(".env", "");
  consumer.write("groups.mjs", consumer.read("audit.mjs"));
});

const run = (name: string, env = {}) => consumer.attempt(process.execPath, [`${name}.mjs`], env);

describe("the nightly sync", () => {
  const MAX_RETRIES = Number(/maxRetries: (\d+)/.exec(samples(RECIPES)[0]!)?.[1]);

  beforeAll(() => consumer.write("skip-waits.mjs", read("test/e2e/skip-waits.mjs")));
  beforeEach(() => consumer.write("groups.json", "yesterday's"));

  const sync = ({ environment }: Fake) =>
    run("sync", { ...environment, NODE_OPTIONS: "--import ./skip-waits.mjs" });
  const now = () => Number(consumer.read("clock"));

  test("shows its progress, and replaces the file", async () => {
    const { fake, groups } = await serve();
    expect(await run("sync", fake.environment)).toEqual({
      ok: true,
      output: "Read 200 of 450\nRead 399 of 450\nRead 450 of 450\n",
    });
    expect(JSON.parse(consumer.read("groups.json"))).toEqual(groups);
  });

  test("lists again after an outage, and so misses nothing if a group was deleted", async () => {
    const { fake, groups } = await serve({
      intercept({ number }) {
        if (number === 2) fake.options.groups = groups.slice(1);
        return number >= 2 && number <= 2 + MAX_RETRIES ? OUTAGE : undefined;
      },
    });
    expect(await sync(fake)).toEqual({
      ok: true,
      output: expect.stringMatching(/Listing again .*503.*\nRead 200 of 449\n/),
    });
    expect(JSON.parse(consumer.read("groups.json"))).toEqual(groups.slice(1));
  });

  test.each([
    [10, 1, 5000, {}],
    [6, 10, 730, {}],
    [6, 60, 730, {}],
    [1, 60, 730, {}],
    // This is also what a date comes to if our clock is ahead of the server's.
    [6, 60, 730, { "Retry-After": "0" }],
  ])(
    "finishes in one listing at %i requests in %i s, with %i groups and the headers %j",
    async (requests, seconds, size, headers) => {
      const quota = rateLimit(requests, { windowMs: seconds * 1000, now });
      const { fake, groups } = await serve({
        groups: makeGroups(size),
        upperBound: 100,
        intercept: () => quota() && { ...RATE_LIMITED, headers },
      });
      expect(await sync(fake)).toEqual({
        ok: true,
        output: expect.not.stringContaining("Listing again"),
      });
      expect(now()).toBeGreaterThanOrEqual(seconds * 1000);
      expect(JSON.parse(consumer.read("groups.json"))).toEqual(groups);
    },
  );

  test("has the number of retries that Errors gives for a minute's quota", () => {
    const advice = /^\| `rateLimited` .*/m.exec(read("docs/errors.md"))![0];
    expect(advice).toContain(`\`maxRetries: ${MAX_RETRIES}\``);
  });

  test.each([
    ["an outage that lasts", OUTAGE, 3],
    ["a rate limit that lasts", { ...RATE_LIMITED, headers: OUTAGE.headers }, 3],
    ["a rate limit that lasts, with no Retry-After", RATE_LIMITED, 3],
    ["an error that is not retryable", INTERNAL_ERROR, 1],
  ])("fails and keeps the old file after %s", async (_, reply, attempts) => {
    const { fake } = await serve({
      intercept: ({ url }) => (Number(url.searchParams.get("offset")) > 0 ? reply : undefined),
    });
    const { ok, output } = await sync(fake);
    expect(ok).toBe(false);
    expect(output.match(/Read 200 of 450/g)).toHaveLength(attempts);
    expect(consumer.read("groups.json")).toBe("yesterday's");
  });
});

describe.each([2, 3])("the audit, with a change before request %i,", (changeAt) => {
  const group = makeGroup(3);

  test.each([
    ["restored", archive(group), group],
    ["archived", group, archive(group)],
  ])("finds a group that is %s", async (_, before, after) => {
    const { fake } = await serve({
      groups: [...makeGroups(3), before],
      intercept({ number }) {
        if (number === changeAt) fake.options.groups = [...makeGroups(3), after];
        return undefined;
      },
    });
    expect(await run("audit", fake.environment)).toEqual({ ok: true, output: "4 groups\n" });
    expect(fake.requests).toHaveLength(3);
  });
});

test.each(["injected", "made"])("the sample test %s passes", async (name) => {
  expect(await run(name)).toEqual({ ok: true, output: "" });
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
  const { fake } = await serve();
  const env = {
    ...fake.environment,
    TULIP_BASE_URL: `https://127.0.0.1:${await secure(fake, consumer)}`,
  };

  expect(await run("audit", env)).toEqual({
    ok: false,
    output: expect.stringMatching(/TulipError: .*self.signed certificate.*NODE_EXTRA_CA_CERTS/),
  });
  expect(await consumer.run("sh", ["-c", TRUST_COMMAND!], env)).toBe("450 groups\n");
});
