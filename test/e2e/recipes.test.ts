import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect, type Server } from "node:net";
import { type Duplex, pipeline } from "node:stream";
import { createServer as createTlsServer } from "node:tls";
import { archive, makeGroup, makeGroups } from "../fake/groups.js";
import type { Fake } from "../fake/server.js";
import { serve } from "../harness.js";
import { consumerOf, pack } from "./consumer.js";
import { read, samples } from "./samples.js";
import { copyOfProject, tool, type Workspace } from "./workspace.js";

const RECIPES = read("docs/recipes.md");
/** In the order of the page. */
const NAMES = ["audit", "injected", "made", "proxy"];

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "undici@7", "@types/node@20");
  const files = samples(RECIPES).map((code, index) => {
    consumer.write(`${NAMES[index]}.mts`, code);
    return `${NAMES[index]}.mts`;
  });
  expect(files).toHaveLength(NAMES.length);
  await consumer.run(tool("tsc"), ["--strict", "--module", "nodenext", ...files]);
});

const run = (name: string, env = {}) => consumer.attempt(process.execPath, [`${name}.mjs`], env);

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

async function portOf(server: Server) {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

function forward(socket: Duplex, fake: Fake) {
  const upstream = connect(Number(new URL(fake.settings.baseUrl).port), "127.0.0.1");
  pipeline(socket, upstream, socket, () => {});
}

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

test("the proxy carries the listing", async () => {
  const { fake } = await serve();
  const tunnels: unknown[] = [];
  const proxy = createServer().on("connect", ({ url }, socket) => {
    tunnels.push(`http://${url}`);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    forward(socket, fake);
  });
  consumer.replace("proxy.mjs", "proxy.example:3128", `127.0.0.1:${await portOf(proxy)}`);
  expect(await run("proxy", fake.environment)).toEqual({ ok: true, output: "450 groups\n" });
  expect(tunnels).toContain(fake.settings.baseUrl);
});

test("an untrusted certificate is named, and the recipe's command trusts it", async () => {
  const { fake } = await serve();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out factory-ca.pem";
  const subject = "-subj /CN=fake -addext subjectAltName=IP:127.0.0.1";
  await consumer.run("openssl", `${request} ${subject}`.split(" "));
  const pems = { key: consumer.read("key.pem"), cert: consumer.read("factory-ca.pem") };
  const port = await portOf(createTlsServer(pems, (socket) => forward(socket, fake)));
  const env = { ...fake.environment, TULIP_BASE_URL: `https://127.0.0.1:${port}` };

  expect(await run("audit", env)).toEqual({
    ok: false,
    output: expect.stringMatching(/TulipError: .*self.signed certificate.*NODE_EXTRA_CA_CERTS/),
  });

  consumer.write(".env", "");
  consumer.write("groups.mjs", consumer.read("audit.mjs"));
  const [command] = samples(RECIPES, /```sh\n(?<code>.*)/g);
  expect(await consumer.run("sh", ["-c", command!], env)).toBe("450 groups\n");
});
