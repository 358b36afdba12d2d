// The first recipe. Its waits are skipped, so every time here is on the clock of skip-waits.mjs.
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { makeGroup, makeGroups } from "../fake/groups.js";
import { rateLimit } from "../fake/rate-limit.js";
import { INTERNAL_ERROR, OUTAGE, RATE_LIMITED, UNAUTHORIZED } from "../fake/replies.js";
import { type Fake, startFake } from "../fake/server.js";
import { editingPages, serve } from "../harness.js";
import { compileSamples, consumerOf, pack, pathWith } from "./consumer.js";
import { proxyTo, secure } from "./network.js";
import { dotEnv, read, samples } from "./samples.js";
import { copyOfProject, type Workspace, workspace } from "./workspace.js";

const RECIPES = read("docs/recipes.md");
const SCRIPT = samples(RECIPES)[0]!;
const MINUTE = 60_000;
const OLD_FILE = "yesterday's";
const FAILED = "Sync failed, and groups.json is unchanged. ";
const SILENT_SUCCESS = { status: 0, stdout: "", stderr: [] };

let consumer: Workspace;
beforeAll(async () => {
  const library = `write-file-atomic@${JSON.parse(read("package.json")).devDependencies["write-file-atomic"]}`;
  const types = ["@types/node@20", "@types/write-file-atomic@4"];
  consumer = await consumerOf(await pack(await copyOfProject()), library, "undici@7", ...types);
  await compileSamples(consumer, [SCRIPT], ["sync"]);
  consumer.write("skip-waits.mjs", read("test/e2e/skip-waits.mjs"));
  // The tests' own files, so that any new one is the script's.
  for (const file of ["clock", "stdout", "stderr"]) consumer.write(file, "");
});
beforeEach(() => {
  rmSync(join(consumer.path, "groups.json"), { recursive: true, force: true });
  consumer.write("groups.json", OLD_FILE);
});

async function run(command: string[], env = {}) {
  const apart = '"$@" >stdout 2>stderr; echo $?';
  const status = Number(await consumer.run("sh", ["-c", apart, "sh", ...command], env));
  const stderr: string[] = consumer.read("stderr").match(/.+/g) ?? [];
  return { status, stdout: consumer.read("stdout"), stderr };
}

const sync = ({ environment }: Fake, env = {}, preload = "./skip-waits.mjs") =>
  run([process.execPath, `--import=${preload}`, "sync.mjs"], { ...environment, ...env });
const now = () => Number(consumer.read("clock"));
const statOfFile = () => lstatSync(join(consumer.path, "groups.json"));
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

test("on a good night it replaces the file, and prints nothing", async () => {
  const { fake, groups } = await serve();
  expect(await sync(fake)).toEqual(SILENT_SUCCESS);
  expect(saved()).toEqual(groups);
});

describe("the crontab line", () => {
  const [, JOB = "false"] = /^0 2 \* \* \* (.+)/m.exec(RECIPES) ?? [];

  /** A folder with the script as it is saved, and a way to run a job there as cron would. */
  function install(script = SCRIPT, node = process.execPath) {
    const folder = workspace(mkdtempSync(join(consumer.path, "project-")));
    folder.write(/Save this as `(.+?)`/.exec(RECIPES)?.[1] ?? "unnamed", script);
    function cron(job = JOB, variables: string[] = []) {
      const command = job
        .replace("/path/to/project", folder.path)
        .replace("/usr/local/bin/node", node);
      return run(["env", "-i", "PATH=/nowhere", ...variables, "/bin/sh", "-c", command]);
    }
    return { folder, cron };
  }

  test("adds each bad night to the log, with its date, and nothing for a good one", async () => {
    const { fake, groups } = await serve({
      intercept: ({ number }) => (number <= 2 ? UNAUTHORIZED : undefined),
    });
    const { folder, cron } = install();
    folder.write(".env", dotEnv(fake.environment));
    for (const status of [1, 1, 0]) expect(await cron()).toEqual({ ...SILENT_SUCCESS, status });
    expect(folder.read("sync.log")).toMatch(
      new RegExp(`^(\\d{4}-\\S+ ${FAILED}.*HTTP 401.*\\n){2}$`),
    );
    expect(JSON.parse(folder.read("groups.json"))).toEqual(groups);
  });

  test("keeps a second site in a file of its own, which a failure names", async () => {
    const [first, north] = [await serve(), await serve({ groups: makeGroups(3, 900) })];
    const { folder, cron } = install();
    folder.write(".env", dotEnv(first.fake.environment));
    folder.write("north.env", dotEnv(north.fake.environment));
    const [, args = ""] = /`(--env-file=north.*?)`/.exec(RECIPES) ?? [];
    const second = JOB.replace("--env-file=.env sync.mjs", args);
    for (const job of [JOB, second]) expect(await cron(job)).toEqual(SILENT_SUCCESS);
    const files = ["groups.json", "north.json"].map((file) => JSON.parse(folder.read(file)));
    expect(files).toEqual([first.groups, north.groups]);

    north.fake.options.intercept = () => UNAUTHORIZED;
    await cron(second);
    expect(folder.read("sync.log")).toContain("Sync failed, and north.json is unchanged.");
  });

  describe("goes through a proxy", () => {
    const PLACEHOLDER = "proxy.example:3128";

    async function expectTunnel(
      setUp: (host: string) => ReturnType<typeof install>,
      variables: string[],
    ) {
      const { fake } = await serve();
      const port = await secure(fake, consumer);
      const { tunnels, host } = await proxyTo(port);
      const { folder, cron } = setUp(host);
      folder.write(
        ".env",
        dotEnv({ ...fake.environment, TULIP_BASE_URL: `https://127.0.0.1:${port}` }),
      );
      const trust = `NODE_EXTRA_CA_CERTS=${join(consumer.path, "factory-ca.pem")}`;
      const lines = variables.map((line) => line.replace(PLACEHOLDER, host));
      expect(await cron(JOB, [trust, ...lines])).toEqual(SILENT_SUCCESS);
      expect([tunnels[0], folder.read("sync.log")]).toEqual([`127.0.0.1:${port}`, ""]);
    }

    test("by the guide's two lines, on Node 24", async () => {
      const [bin] = (await pathWith("node@24")).split(delimiter);
      const lines = samples(RECIPES, /`(?<code>(NODE_USE_ENV|HTTPS)_PROXY=.*?)`/g);
      await expectTunnel(() => install(SCRIPT, join(bin!, "node")), lines);
    });

    test("by the proxy recipe's fetch, on any Node", async () => {
      const recipe = samples(RECIPES).at(-1)!;
      const setUp = recipe.match(/^.*ProxyAgent.*\n/gm)!.join("");
      const fetch = /^ *fetch: .*/m.exec(recipe)![0].replace(" as object", "");
      const script = setUp + SCRIPT.replace("rateLimitWaitMs:", `${fetch} $&`);
      await expectTunnel((host) => install(script.replace(PLACEHOLDER, host)), []);
    });
  });
});

test.each([
  [450, 300, 2],
  [400, 399, 3],
])("of %i groups, number %i may go before request %i", async (size, index, request) => {
  const { fake, groups } = await serve({ groups: makeGroups(size) });
  const rest = groups.toSpliced(index, 1);
  fake.options.intercept = ({ number }) =>
    void (number === request && (fake.options.groups = rest));
  expect(await sync(fake)).toEqual(SILENT_SUCCESS);
  expect(saved()).toEqual(rest);
});

test("it saves a page of 200,000 groups, from a server that ignores limit", async () => {
  const items = Array.from({ length: 200_000 }, (_, index) => ({ id: String(index), name: "" }));
  const body = { items, count: items.length };
  const { fake } = await serve({ intercept: () => ({ status: 200, body }) });
  expect(await sync(fake)).toEqual(SILENT_SUCCESS);
  expect(saved().length).toBe(200_000);
});

test.each(["600", "664"])("the file keeps its mode of %s", async (mode) => {
  const { fake, groups } = await serve();
  chmodSync(join(consumer.path, "groups.json"), mode);
  expect(await sync(fake)).toEqual(SILENT_SUCCESS);
  expect([(statOfFile().mode & 0o777).toString(8), saved()]).toEqual([mode, groups]);
});

describe("if the file is a symbolic link", () => {
  async function syncThroughLink(target: string) {
    rmSync(join(consumer.path, "groups.json"));
    symlinkSync(target, join(consumer.path, "groups.json"));
    const { fake, groups } = await serve();
    const result = await sync(fake);
    expect(statOfFile().isSymbolicLink()).toBe(true);
    return { result, groups };
  }

  test.each(["old.json", "new.json"])("it writes the target, %s", async (name) => {
    const share = workspace();
    share.write("old.json", OLD_FILE);
    const { result, groups } = await syncThroughLink(join(share.path, name));
    expect([result, JSON.parse(share.read(name))]).toEqual([SILENT_SUCCESS, groups]);
  });

  test("it fails if the target's folder is gone", async () => {
    const { result } = await syncThroughLink("unmounted/groups.json");
    expect(result).toMatchObject({
      status: 1,
      stderr: [expect.stringMatching(`${FAILED}.*ENOENT`)],
    });
  });
});

describe("if only part of the list fits on the disk, it says so", () => {
  async function expectNoNewFile() {
    // A limit on a file's size cuts a write short as a full disk does, but also sends this signal.
    consumer.write("no-signal.mjs", 'process.on("SIGXFSZ", () => {});');
    const files = readdirSync(consumer.path);
    const { fake } = await serve();
    const limited = ["sh", "-c", 'ulimit -f 16; exec "$@"', "sh"];
    const command = [...limited, process.execPath, "--import=./no-signal.mjs", "sync.mjs"];
    expect(await run(command, fake.environment)).toMatchObject({
      status: 1,
      stderr: [expect.stringMatching(`${FAILED}.*EFBIG`)],
    });
    expect(readdirSync(consumer.path)).toEqual(files);
  }

  test("and keeps the old file", async () => {
    await expectNoNewFile();
    expect(consumer.read("groups.json")).toBe(OLD_FILE);
  });

  test("and on the first night leaves none", async () => {
    rmSync(join(consumer.path, "groups.json"));
    await expectNoNewFile();
  });

  test("and gives a link no empty target", async () => {
    rmSync(join(consumer.path, "groups.json"));
    symlinkSync("target.json", join(consumer.path, "groups.json"));
    await expectNoNewFile();
    expect(statOfFile().isSymbolicLink()).toBe(true);
  });
});

test("two runs that overlap both succeed, and leave no temporary file", async () => {
  // The second run comes between the first one's write and its rename.
  consumer.write(
    "overlap.mjs",
    `import { execFileSync } from "node:child_process";
    import fs from "node:fs";
    const { rename } = fs;
    fs.rename = (...args) => {
      execFileSync(process.execPath, ["sync.mjs"], { stdio: "inherit" });
      rename(...args);
    };`,
  );
  const files = readdirSync(consumer.path);
  const { fake, groups } = await serve({ groups: makeGroups(3) });
  expect(await sync(fake, {}, "./overlap.mjs")).toEqual(SILENT_SUCCESS);
  expect(fake.requests).toHaveLength(2);
  expect(saved()).toEqual(groups);
  expect(readdirSync(consumer.path)).toEqual(files);
});

test("if the rename fails, it says so, and leaves no temporary file", async () => {
  rmSync(join(consumer.path, "groups.json"));
  mkdirSync(join(consumer.path, "groups.json"));
  const files = readdirSync(consumer.path);
  const { fake } = await serve();
  expect(await sync(fake)).toMatchObject({
    status: 1,
    stderr: [expect.stringMatching(`${FAILED}.*rename`)],
  });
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
    expect(await sync(fake)).toMatchObject({
      status: 0,
      stderr: [expect.stringMatching(/Listing again .*HTTP 503/)],
    });
    expect(saved()).toEqual(groups.slice(1));
  });

  test.each([
    [3, 55, 0],
    [3, 70, 1],
    [13, 360, 0],
  ])(
    "so that, with %i attempts, an outage of %i s ends in exit %i",
    async (attempts, seconds, status) => {
      consumer.write("patient.mjs", consumer.read("sync.mjs"));
      consumer.replace("patient.mjs", "ATTEMPTS = 3;", `ATTEMPTS = ${attempts};`);
      const { fake } = await serve({
        intercept: () => (now() < seconds * 1000 ? OUTAGE : undefined),
      });
      const command = [process.execPath, "--import=./skip-waits.mjs", "patient.mjs"];
      expect(await run(command, fake.environment)).toMatchObject({ status });
    },
  );

  test("after an omitted record that is retryable", async () => {
    const { fake, groups } = await serve({
      omits: [makeGroup(1).id],
      ...editingPages((page) => {
        for (const entry of page.errors) entry.retryable = true;
        fake.options.omits = [];
      }),
    });
    expect(await sync(fake)).toMatchObject({
      status: 0,
      stderr: [expect.stringMatching(/Listing again .*omitted 1 record/)],
    });
    expect(saved()).toEqual(groups);
  });

  test("no sooner than a 503's Retry-After asks", async () => {
    const { fake, groups } = await serve({
      intercept: () =>
        now() < 10 * MINUTE ? { status: 503, headers: { "Retry-After": "600" } } : undefined,
    });
    expect(await sync(fake)).toMatchObject({ status: 0 });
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
    [5, 120, { headers: { "Retry-After": "120" } }],
  ])("of %i requests in %i s, it finishes, given %j", async (requests, seconds, options) => {
    const { fake, groups } = await serveQuota(requests, seconds, options);
    expect(await sync(fake)).toEqual(SILENT_SUCCESS);
    expect(now()).toBeGreaterThanOrEqual(seconds * 1000);
    expect(saved()).toEqual(groups);
  });

  test("that lasts 14 minutes, with lone 503s in between, it finishes", async () => {
    const { fake, groups } = await serve({
      intercept({ number }) {
        if (now() >= 14 * MINUTE) return undefined;
        return number % 5 === 0 ? { status: 503 } : RATE_LIMITED;
      },
    });
    expect(await sync(fake)).toEqual(SILENT_SUCCESS);
    expect(saved()).toEqual(groups);
  });

  test("that follows an outage of 45 s, it finishes", async () => {
    const { fake, groups } = await serveQuota(10, 60, { size: 2000 });
    const quota = fake.options.intercept!;
    fake.options.intercept = (exchange) => (now() < 45_000 ? { status: 503 } : quota(exchange));
    expect(await sync(fake)).toMatchObject({ status: 0 });
    expect(saved()).toEqual(groups);
  });
});

describe("fails, keeps the old file, and ends with the cause", () => {
  /** Gives the lines of stderr. */
  async function expectFailure(fake: Fake, cause: string, minutes: number, env = {}) {
    const { stderr, ...rest } = await sync(fake, { LONGEST_WAITS: "1", ...env });
    expect(now()).toBeLessThanOrEqual(minutes * MINUTE);
    expect(stderr.at(-1)).toMatch(new RegExp(`${FAILED}.*${cause}`));
    expect(stderr.slice(0, -1).filter((line) => !line.includes("Listing again"))).toEqual([]);
    expect(rest).toEqual({ status: 1, stdout: "" });
    expect(consumer.read("groups.json")).toBe(OLD_FILE);
    return stderr;
  }

  test("if the connection is refused, which it first prints within 10 s", async () => {
    const fake = await startFake({ groups: [] });
    await fake.close();
    const [first] = await expectFailure(fake, "ECONNREFUSED", 3);
    const [, printedAt] = /^(\d+) ms: .*ECONNREFUSED/.exec(first!) ?? [];
    expect(Number(printedAt)).toBeLessThanOrEqual(10_000);
  });

  test("within 10 minutes if the server never answers", async () => {
    const { fake } = await serve({ intercept: () => "handled" });
    await expectFailure(fake, "TulipError: No complete answer .* within 30000 ms", 10, {
      SKIP_TIMEOUTS: "1",
    });
  });

  const forADay = { "Retry-After": "86400" };

  test.each([
    [3, "a 503 that lasts", { status: 503 }, 3],
    [0, "a 503 that asks for a day's wait", { status: 503, headers: forADay }, 1],
    [0, "a 429 that asks for a day's wait", { ...RATE_LIMITED, headers: forADay }, 1],
    [15, "a 429 that lasts", RATE_LIMITED, 1],
    [15, "a 429 that lasts and asks for no wait", { ...RATE_LIMITED, headers: OUTAGE.headers }, 1],
    [0, "an error that is not retryable", INTERNAL_ERROR, 1],
    [0, "refused credentials", UNAUTHORIZED, 1],
  ])("within %i minutes of %s", async (minutes, _, reply, listings) => {
    // The first page arrives, so that there is a short list that could be saved.
    const isFirst = (url: URL) => Number(url.searchParams.get("offset")) === 0;
    const { fake } = await serve({ intercept: ({ url }) => (isFirst(url) ? undefined : reply) });
    expect(await expectFailure(fake, `HTTP ${reply.status}`, minutes)).toHaveLength(listings);
    expect(fake.requests.filter(isFirst)).toHaveLength(listings);
  });

  test.each([
    ["HTTP 503", () => ({ status: 503 })],
    ["ECONNREFUSED", (fake: Fake) => (void fake.close(), "handled" as const)],
  ])("within 3 minutes if three 429s are followed by %s", async (cause, outage) => {
    const { fake } = await serve({
      intercept: ({ number }) => (number <= 3 ? RATE_LIMITED : outage(fake)),
    });
    await expectFailure(fake, cause, 3);
  });

  test.each([
    [1, 0],
    [2, 1],
  ])("if a fault answers with an empty list from request %i on", async (first, minutes) => {
    const empty = { status: 200, body: { items: [], count: 0 } };
    const { fake } = await serve({
      intercept: ({ number }) => (number >= first ? empty : undefined),
    });
    await expectFailure(fake, "The list came back empty", minutes);
  });

  test("if a record is omitted", async () => {
    const { fake } = await serve({ omits: [makeGroup(1).id] });
    await expectFailure(fake, "omitted 1 record", 0);
  });

  test("if a setting is missing", async () => {
    const { fake } = await serve();
    await expectFailure(fake, "TULIP_API_SECRET", 0, { TULIP_API_SECRET: undefined });
  });

  test("if the hour runs out under a quota", async () => {
    const { fake } = await serveQuota(1, 600, { headers: { "Retry-After": "660" } });
    await expectFailure(fake, "The hour ran out", 60);
  });

  test("if the hour runs out between two listings", async () => {
    const { fake } = await serve({
      intercept: () => ({ status: 503, headers: { "Retry-After": "2400" } }),
    });
    await expectFailure(fake, "The hour ran out", 60);
  });
});
