// The first recipe. Its waits are skipped, so every time here is on the clock of skip-waits.mjs.
import { readdirSync } from "node:fs";
import { makeGroup, makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { INTERNAL_ERROR, OUTAGE, RATE_LIMITED } from "../fake/replies.js";
import { type Fake, startFake } from "../fake/server.js";
import { editingPages, serve } from "../harness.js";
import { compileSamples, consumerOf, pack } from "./consumer.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

const MINUTE = 60_000;
const OLD_FILE = "yesterday's";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "@types/node@20");
  await compileSamples(consumer, samples(read("docs/recipes.md")).slice(0, 1), ["sync"]);
  consumer.write("skip-waits.mjs", read("test/e2e/skip-waits.mjs"));
});
beforeEach(() => consumer.write("groups.json", OLD_FILE));

const node = (args: string[], { environment }: Fake, env = {}) =>
  consumer.attempt(process.execPath, args, { ...environment, ...env });
const sync = (fake: Fake, env = {}) => node(["--import=./skip-waits.mjs", "sync.mjs"], fake, env);
const now = () => Number(consumer.read("clock"));
const saved = () => JSON.parse(consumer.read("groups.json"));

/** A fake that has pages of 100, and allows this many requests in this many seconds. */
function serveQuota(requests: number, seconds: number, { size = 730, headers = {} } = {}) {
  const quota = rateLimit(requests, { windowMs: seconds * 1000, now });
  return serve({
    groups: makeGroups(size),
    upperBound: 100,
    intercept: () => quota() && { ...RATE_LIMITED, headers },
  });
}

test("shows its progress, and replaces the file", async () => {
  const { fake, groups } = await serve();
  expect(await node(["sync.mjs"], fake)).toEqual({
    ok: true,
    output: "Read 200 of 450\nRead 399 of 450\nRead 450 of 450\n",
  });
  expect(saved()).toEqual(groups);
});

test("two runs that overlap both succeed, and leave no temporary file", async () => {
  // The second run comes between the first one's write and its rename.
  consumer.write(
    "overlap.mjs",
    `import { execFileSync } from "node:child_process";
    import fs from "node:fs/promises";
    import { syncBuiltinESMExports } from "node:module";
    const { rename } = fs;
    fs.rename = (from, to) => {
      execFileSync(process.execPath, ["sync.mjs"], { stdio: "inherit" });
      return rename(from, to);
    };
    syncBuiltinESMExports();`,
  );
  const files = readdirSync(consumer.path);
  const { fake, groups } = await serve({ groups: makeGroups(3) });
  expect(await node(["--import=./overlap.mjs", "sync.mjs"], fake)).toEqual({
    ok: true,
    output: "Read 3 of 3\nRead 3 of 3\n",
  });
  expect(saved()).toEqual(groups);
  expect(readdirSync(consumer.path)).toEqual(files);
});

describe("lists again", () => {
  test("after an outage of 20 s, and so misses nothing if a group was deleted", async () => {
    const { fake, groups } = await serve({
      intercept({ number }) {
        if (number === 2) fake.options.groups = groups.slice(1);
        return number >= 2 && now() < 20_000 ? OUTAGE : undefined;
      },
    });
    expect(await sync(fake)).toEqual({
      ok: true,
      output: expect.stringMatching(/Listing again .*503.*\n.*Read 200 of 449\n/),
    });
    expect(saved()).toEqual(groups.slice(1));
  });

  test("after an omitted record that is retryable", async () => {
    const { fake, groups } = await serve({
      omits: [makeGroup(1).id],
      ...editingPages((page) => {
        for (const entry of page.errors) entry.retryable = true;
        fake.options.omits = [];
      }),
    });
    expect(await sync(fake)).toEqual({
      ok: true,
      output: expect.stringMatching(/Listing again .*omitted 1 record/),
    });
    expect(saved()).toEqual(groups);
  });

  test("no sooner than Retry-After asks", async () => {
    const { fake, groups } = await serve({
      intercept: () =>
        now() < 10 * MINUTE ? { ...RATE_LIMITED, headers: { "Retry-After": "600" } } : undefined,
    });
    expect(await sync(fake)).toMatchObject({ ok: true });
    expect(saved()).toEqual(groups);
  });
});

describe("under a quota", () => {
  test.each([
    [10, 1, { size: 5000 }],
    [6, 10, {}],
    [6, 60, {}],
    [1, 60, {}],
    // This is also what a date comes to if our clock is ahead of the server's.
    [6, 60, { headers: { "Retry-After": "0" } }],
    [6, 300, {}],
  ])("of %i requests in %i s, it finishes, given %j", async (requests, seconds, options) => {
    const { fake, groups } = await serveQuota(requests, seconds, options);
    expect(await sync(fake)).toMatchObject({ ok: true });
    expect(now()).toBeGreaterThanOrEqual(seconds * 1000);
    expect(saved()).toEqual(groups);
  });

  test("it stays patient after another error", async () => {
    const { fake, groups } = await serveQuota(6, 300);
    const quota = fake.options.intercept!;
    const longOutage = { ...OUTAGE, headers: { "Retry-After": "90" } };
    fake.options.intercept = (exchange) =>
      now() > MINUTE && now() < 2 * MINUTE ? longOutage : quota(exchange);
    expect(await sync(fake)).toEqual({
      ok: true,
      output: expect.stringMatching(/HTTP 429[^]*HTTP 503/),
    });
    expect(saved()).toEqual(groups);
  });

  test("of a minute, the maxRetries that Errors gives is enough for one listing", async () => {
    const [option] = /maxRetries: \d+/.exec(read("docs/errors.md"))!;
    consumer.write(
      "patient.mjs",
      `import { createUserGroupsClient } from "tulip-user-groups";
      await createUserGroupsClient({ retryRateLimit: true, ${option} }).paginate().toArray();`,
    );
    const { fake } = await serveQuota(6, 60, { headers: { "Retry-After": "0" } });
    const result = await node(["--import=./skip-waits.mjs", "patient.mjs"], fake);
    expect(result).toEqual({ ok: true, output: "" });
    expect(now()).toBeGreaterThanOrEqual(MINUTE);
  });
});

describe("fails and keeps the old file", () => {
  async function outputOfFailure(fake: Fake, env = {}) {
    const { ok, output } = await sync(fake, { LONGEST_WAITS: "1", ...env });
    expect([ok, consumer.read("groups.json")]).toEqual([false, OLD_FILE]);
    return output;
  }

  test("if the connection is refused, and prints the cause within 10 s", async () => {
    const fake = await startFake({ groups: [] });
    await fake.close();
    const [, printedAt] = /^(\d+) ms: .*ECONNREFUSED/.exec(await outputOfFailure(fake)) ?? [];
    expect(Number(printedAt)).toBeLessThanOrEqual(10_000);
  });

  test("within 10 minutes if the server never answers", async () => {
    const { fake } = await serve({ intercept: () => "handled" });
    const output = await outputOfFailure(fake, { SKIP_TIMEOUTS: "1" });
    expect(output).toMatch(/TulipError: No complete answer .* within 30000 ms/);
    expect(now()).toBeLessThanOrEqual(10 * MINUTE);
  });

  const forADay = { "Retry-After": "86400" };

  test.each([
    [3, "a 503 that lasts", { status: 503 }, 3],
    [60, "a 503 that asks for a day's wait", { status: 503, headers: forADay }, 1],
    [60, "a 429 that asks for a day's wait", { ...RATE_LIMITED, headers: forADay }, 1],
    [60, "a 429 that lasts", RATE_LIMITED, 2],
    [60, "a 429 that lasts and asks for no wait", { ...RATE_LIMITED, headers: OUTAGE.headers }, 2],
    [0, "an error that is not retryable", INTERNAL_ERROR, 1],
  ])("within %i minutes of %s", async (minutes, _, reply, listings) => {
    const { fake } = await serve({
      intercept: ({ url }) => (Number(url.searchParams.get("offset")) > 0 ? reply : undefined),
    });
    const output = await outputOfFailure(fake);
    expect(now()).toBeLessThanOrEqual(minutes * MINUTE);
    expect(output).toContain(`HTTP ${reply.status}`);
    expect(output.match(/Read 200 of 450/g)).toHaveLength(listings);
  });
});
