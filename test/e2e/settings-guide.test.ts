// Compiles each sample of docs/settings.md, and runs those for two instances and for middleware.
import { makeGroups } from "../fake/groups.js";
import { serve } from "../harness.js";
import { compileSamples, consumerOf, pack } from "./consumer.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()), "@types/node@20");
  const names = ["options", "instances", "middleware"];
  await compileSamples(consumer, samples(read("docs/settings.md")), names);
});

const DEV = ["DEV_URL", "DEV_KEY", "DEV_SECRET"];

/** Gives the output, and the `key:secret` of each request to the second instance. */
async function run(unset: string[]) {
  const sentToDev: string[] = [];
  const production = (await serve()).fake;
  const { fake: dev } = await serve({
    intercept({ response }) {
      sentToDev.push(atob(response.req.headers.authorization!.replace("Basic ", "")));
      return { status: 200, body: { items: makeGroups(3), count: 3 } };
    },
  });
  const { baseUrl, apiKey, apiSecret } = production.settings;
  const env = {
    // Even if these are set after all, neither client falls back to them.
    ...production.environment,
    ...{ PROD_URL: baseUrl, PROD_KEY: apiKey, PROD_SECRET: apiSecret },
    ...{ DEV_URL: dev.settings.baseUrl, DEV_KEY: "dev-key", DEV_SECRET: "dev-secret" },
    ...Object.fromEntries(unset.map((variable) => [variable, undefined])),
  };
  const result = await consumer.attempt(process.execPath, ["instances.mjs"], env);
  return { ...result, sentToDev, requests: production.requests.length + dev.requests.length };
}

test("the sample for two instances lists each with its own token", async () => {
  expect(await run([])).toMatchObject({
    output: "450 groups\n3 groups\n",
    sentToDev: ["dev-key:dev-secret"],
  });
});

test("it needs no TULIP_* variable", async () => {
  const unset = ["TULIP_BASE_URL", "TULIP_API_KEY", "TULIP_API_SECRET"];
  expect(await run(unset)).toMatchObject({ output: "450 groups\n3 groups\n" });
});

test.each([
  [["DEV_URL"], "baseUrl (TULIP_BASE_URL)"],
  [["DEV_KEY"], "apiKey (TULIP_API_KEY)"],
  [["DEV_SECRET"], "apiSecret (TULIP_API_SECRET)"],
  [DEV, "baseUrl (TULIP_BASE_URL)"],
  [["PROD_URL"], "baseUrl (TULIP_BASE_URL)"],
  [["PROD_KEY"], "apiKey (TULIP_API_KEY)"],
  [["PROD_SECRET"], "apiSecret (TULIP_API_SECRET)"],
])("with %j unset, it throws and sends nothing", async (unset, setting) => {
  expect(await run(unset)).toMatchObject({
    ok: false,
    output: expect.stringContaining(`TypeError: ${setting} is missing`),
    requests: 0,
  });
});

test("the options may be what `import * as` gives", async () => {
  const { fake } = await serve();
  const exports = Object.entries(fake.settings).map(
    ([name, it]) => `export const ${name} = "${it}";`,
  );
  consumer.write("settings.mjs", exports.join("\n"));
  consumer.write(
    "namespace.mjs",
    `import { createUserGroupsClient } from "tulip-user-groups";
    import * as settings from "./settings.mjs";
    console.log((await createUserGroupsClient(settings).paginate().toArray()).length);`,
  );
  expect(await consumer.attempt(process.execPath, ["namespace.mjs"])).toEqual({
    ok: true,
    output: "450\n",
  });
});

test("the middleware sample sets a header, and logs each answer", async () => {
  const sent: unknown[] = [];
  const { fake } = await serve({
    intercept: ({ response }) => void sent.push(response.req.headers["x-request-source"]),
  });
  consumer.write("listing.mjs", `${consumer.read("middleware.mjs")} await groups.list();`);
  const output = await consumer.run(process.execPath, ["listing.mjs"], fake.environment);
  expect(output).toMatch(`200 ${fake.settings.baseUrl}/`);
  expect(sent).toEqual(["nightly-sync"]);
});
