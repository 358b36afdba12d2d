// `npm start` and `npm run spec:verify`, as a newcomer runs them in a clone.
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { makeGroup } from "../fake/groups.js";
import { serve } from "../harness.js";
import { listen, proxyTo, secure } from "./network.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let copy: Workspace;
beforeAll(async () => {
  copy = await copyOfProject();
});
afterEach(() => rmSync(join(copy.path, ".env"), { recursive: true, force: true }));

const start = (env = {}) => copy.attempt("npm", ["start"], env);
const ON_THE_FAKE = { ok: true, output: expect.stringMatching(/FAKE[^]*340 groups in all/) };

/** Starts a server that stands for the user's instance, and fills in `.env.example` for it. */
async function withEnvFile(encoding: BufferEncoding = "utf8", mark = "") {
  const { fake } = await serve();
  const text = read(".env.example").replace(
    /^(\w+)=/gm,
    (line, name) => line + fake.environment[name],
  );
  writeFileSync(join(copy.path, ".env"), mark + text, encoding);
  return fake;
}

test.each([
  ["start", "450 groups in all"],
  ["spec:verify", "450 live groups"],
])("npm run %s reads .env", async (script, result) => {
  const fake = await withEnvFile();
  const output = await copy.run("npm", ["run", script]);
  expect(output).toContain(result);
  expect(output).not.toContain("FAKE");
  expect(fake.requests).not.toEqual([]);
});

test("a real variable wins over .env", async () => {
  const inFile = await withEnvFile("utf8", "\uFEFF");
  const { fake } = await serve();
  expect(await start({ TULIP_BASE_URL: fake.settings.baseUrl })).toMatchObject({ ok: true });
  expect([inFile.requests.length, fake.requests.length > 0]).toEqual([0, true]);
});

test("the variables that .ci/run sets keep it on the fake, whatever .env says", async () => {
  const inFile = await withEnvFile();
  const [exports] = samples(read(".ci/run"), /^(?<code>export TULIP_.*)/gm);
  expect(await copy.attempt("sh", ["-c", `${exports}; npm start`])).toEqual(ON_THE_FAKE);
  expect(inFile.requests).toEqual([]);
});

test("a .env in UTF-16 is refused, rather than passed over for the fake", async () => {
  await withEnvFile("utf16le", "\uFEFF");
  expect(await start()).toEqual({ ok: false, output: expect.stringContaining("Save it as UTF-8") });
});

test.each([
  [".env", read(".env.example")],
  [".env/pyvenv.cfg", ""],
])("with no settings in %s, it lists the fake", async (file, text) => {
  copy.write(file, text);
  expect(await start()).toEqual(ON_THE_FAKE);
});

describe("with omitted records, npm start", () => {
  const omits = [makeGroup(20).id, makeGroup(300).id];

  test.each([
    ["names them", {}, omits],
    ["counts those with no ID", { omitsAnonymously: true }, ["no ID", "no ID"]],
  ])("shows the groups, and %s", async (_, options, names) => {
    const { fake } = await serve({ omits, ...options });
    const { ok, output } = await start(fake.environment);
    const shown = ["Machine maintenance team", "448 groups", "2 record", ...names];
    expect([ok, output]).toEqual([true, expect.stringMatching(shown.join("[^]*"))]);
    expect(output).not.toContain("onOmitted");
  });

  test("does not name one that a later page has sent", async () => {
    const { fake } = await serve({
      omits: [makeGroup(99).id],
      intercept({ number }) {
        if (number === 2) fake.options.omits = [];
        return undefined;
      },
    });
    const { output } = await start(fake.environment);
    expect(output).toContain("450 groups in all");
    expect(output).not.toContain("omitted");
  });
});

test("spec:verify reaches the fake although a proxy is set", async () => {
  const proxy = createServer((socket) => socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n").resume());
  const url = `http://127.0.0.1:${await listen(proxy)}`;
  // The fake speaks http, which HTTPS_PROXY alone would not cover.
  const env = { HTTPS_PROXY: url, http_proxy: url, NO_PROXY: "", no_proxy: "" };
  const result = await copy.attempt("npm", ["run", "spec:verify"], env);
  expect(result).toEqual({ ok: true, output: expect.stringContaining("The check passed") });
});

describe("spec:verify, on an instance that only HTTPS_PROXY can reach,", () => {
  async function verifyThrough(proxy: (port: number) => Promise<string>) {
    const { fake } = await serve();
    const HTTPS_PROXY = await proxy(await secure(fake, copy));
    const firewall = await listen(createServer((socket) => socket.destroy()));
    return copy.attempt("npm", ["run", "--silent", "spec:verify"], {
      ...fake.environment,
      // Loopback, in a form that the script takes for another host.
      TULIP_BASE_URL: `https://[::ffff:127.0.0.1]:${firewall}`,
      NODE_EXTRA_CA_CERTS: "factory-ca.pem",
      HTTPS_PROXY,
      https_proxy: undefined,
      NO_PROXY: "",
      no_proxy: "",
    });
  }

  test("lists every group through it", async () => {
    expect(await verifyThrough(async (port) => `http://${(await proxyTo(port)).host}`)).toEqual({
      ok: true,
      output: expect.stringContaining("450 live groups"),
    });
  });

  test("names a malformed one, and hides its password", async () => {
    expect(await verifyThrough(async () => "user:hunter22@127.0.0.1:1")).toEqual({
      ok: false,
      output: expect.stringMatching(/^(?![^]*hunter22)Error: HTTPS_PROXY .*malformed/),
    });
  });
});
