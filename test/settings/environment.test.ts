import { createUserGroupsClient } from "../../src/index.js";
import { CREDENTIALS } from "../fake/endpoint.js";
import "../harness.js";

async function hostWith(env: object) {
  const hosts: string[] = [];
  const fetch = async ({ url }) => (hosts.push(new URL(url).host), Response.json({ items: [] }));
  const replaced = jest.replaceProperty(process, "env", env as NodeJS.ProcessEnv);
  try {
    await createUserGroupsClient({ ...CREDENTIALS, fetch }).list();
  } finally {
    replaced.restore();
  }
  return hosts[0];
}

test.each([
  "\uFEFFTULIP_BASE_URL",
  "\uFEFFexport TULIP_BASE_URL",
  "\uFEFF# Tulip\n\nTULIP_BASE_URL",
  "\nTULIP_BASE_URL",
])("finds a variable that node --env-file named %j", async (name) => {
  expect(await hostWith({ [name]: "a.example" })).toBe("a.example");
});

test("the plain name wins, as the real environment does over a file", async () => {
  const env = { "\uFEFFTULIP_BASE_URL": "file.example", TULIP_BASE_URL: "real.example" };
  expect(await hostWith(env)).toBe("real.example");
});

test.each(["\uFEFF# TULIP_BASE_URL", "\uFEFFOLD_TULIP_BASE_URL"])("ignores %j", async (name) => {
  await expect(hostWith({ [name]: "a.example" })).rejects.toThrow("is missing");
});

test("an environment that may not be listed still names what is missing", async () => {
  const ownKeys = () => {
    throw new Error("Requires env access");
  };
  await expect(hostWith(new Proxy({}, { ownKeys }))).rejects.toThrow("is missing");
});

test.each([
  [{}, true],
  [{ "\uFFFD\uFFFDT": "" }, true],
  [{ TULIP_API_KEY: "key" }, false],
  [{ "\uFEFFTULIP_URL": "a.example" }, false],
])("with the variables %j, advice on loading a .env is %p", async (env, advised) => {
  const { message } = await hostWith(env).catch((caught) => caught);
  expect(message).toContain("baseUrl (TULIP_BASE_URL) is missing");
  expect(/--env-file.*UTF-8/.test(message)).toBe(advised);
});

test("missing credentials get that advice too", () => {
  expect(() => createUserGroupsClient({ baseUrl: "a.example" })).toThrow(/^apiKey.*--env-file/);
});
