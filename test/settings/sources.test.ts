// Which settings come from the options, and which from the environment.
import { createUserGroupsClient } from "../../src/index.js";
import "../harness.js";

const PRODUCTION = { TULIP_BASE_URL: "gw.example/prod" };
const PAIR = { TULIP_API_KEY: "prod-key", TULIP_API_SECRET: "prod-secret" };
const HEADER = { TULIP_AUTH: btoa("prod-key:prod-secret") };
const DEV_PAIR = { apiKey: "dev-key", apiSecret: "dev-secret" };
const DEV_HEADER = { authHeader: btoa("dev-key:dev-secret") };

/** Gives the `key:secret` that a request carries, and the address that it goes to. */
async function sent(options: object, env: object) {
  Object.assign(process.env, env);
  const requests: Request[] = [];
  const fetch = async (request) => (requests.push(request), Response.json({ items: [] }));
  await createUserGroupsClient(Object.assign(options, { fetch })).list();
  const [{ url, headers }] = requests as [Request];
  const pair = atob(headers.get("Authorization")!.replace("Basic ", ""));
  return `${pair} to ${url.replace(/\/api\/users.*/, "")}`;
}

function expectRefusal(options: object, env: object, message: RegExp) {
  Object.assign(process.env, env);
  const create = () => createUserGroupsClient(options);
  expect(create).toThrow(TypeError);
  expect(create).toThrow(message);
  for (const secret of ["prod-secret", "dev-secret", HEADER.TULIP_AUTH, DEV_HEADER.authHeader]) {
    expect(create).not.toThrow(secret);
  }
}

describe.each([undefined, null, "", " "])("an option of %p", (none) => {
  const FULL = { ...PRODUCTION, ...PAIR, ...HEADER };

  test.each([
    [{ baseUrl: none }, "baseUrl", "baseUrl"],
    [{ baseUrl: none, ...DEV_PAIR }, "baseUrl", "baseUrl"],
    [{ baseUrl: none, apiKey: none, apiSecret: none }, "baseUrl", "baseUrl"],
    [{ apiKey: none }, "apiKey", "apiKey"],
    [{ apiSecret: none }, "apiSecret", "apiSecret"],
    [{ baseUrl: "dev.example", apiKey: "dev-key", apiSecret: none }, "apiSecret", "apiSecret"],
    [{ authHeader: none }, "authHeader", "authHeader"],
    [{ apiKey: none, apiSecret: none, authHeader: none }, "authHeader", "authHeader"],
    [{ apiKey: "dev-key", authHeader: none }, "apiSecret", "authHeader"],
    [{ apiSecret: "dev-secret", authHeader: none }, "apiKey", "authHeader"],
  ])("takes nothing from the environment, so %j lacks %s", (options, missing, named) => {
    const fix = "To use the variable, leave that option out";
    expectRefusal(
      options,
      FULL,
      new RegExp(`^${missing} .* is missing\\. Give .* name ${named}\\. ${fix}`),
    );
  });

  test("counts if it is inherited", () => {
    expectRefusal(Object.create({ baseUrl: none }), FULL, /^baseUrl .* is missing/);
  });

  test.each([
    { ...DEV_PAIR, authHeader: none },
    { ...DEV_HEADER, apiKey: none, apiSecret: none },
  ])("may stand beside the other form of credentials, as in %j", async (credentials) => {
    expect(await sent({ baseUrl: "dev.example", ...credentials }, FULL)).toBe(
      "dev-key:dev-secret to https://dev.example",
    );
  });
});

describe.each([
  ["secret", PAIR],
  ["header", HEADER],
])("the environment's %s", (_, credentials) => {
  const env = { ...PRODUCTION, ...credentials };
  const ELSEWHERE = /^baseUrl differs from TULIP_BASE_URL.* Pass apiKey and apiSecret/;

  test.each([
    "dev.example/prod",
    "gw.example.dev.example/prod",
    "gw.example:8443/prod",
    "gw.example/dev",
    "gw.example/prod/dev",
    "gw.example",
    "http://gw.example/prod",
  ])("does not go to %s", (baseUrl) => {
    expectRefusal({ baseUrl, allowInsecureHttp: true }, env, ELSEWHERE);
  });

  test.each([{ TULIP_BASE_URL: '"prod.example"' }, { "\uFEFFTULIP_BASE_URL": "prod.example" }])(
    "does not go elsewhere if the address was saved as %j",
    (address) => {
      const variables = { ...credentials, ...address };
      try {
        expectRefusal({ baseUrl: "dev.example" }, variables, ELSEWHERE);
      } finally {
        for (const name of Object.keys(address)) delete process.env[name];
      }
    },
  );

  test.each([
    {},
    { baseUrl: " HTTPS://GW.example:443/prod/ " },
    { baseUrl: "gw.example/prod/w/DEFAULT/apps?x=1" },
  ])("goes to the environment's address, given %j", async (options) => {
    expect(await sent(options, env)).toBe("prod-key:prod-secret to https://gw.example/prod");
  });

  test.each([{}, { TULIP_BASE_URL: " " }])("goes to any address, given %j", async (address) => {
    expect(await sent({ baseUrl: "dev.example" }, { ...credentials, ...address })).toBe(
      "prod-key:prod-secret to https://dev.example",
    );
  });
});

test("a key in the options does not take the environment's secret elsewhere", () => {
  const options = { baseUrl: "dev.example", apiKey: "dev-key" };
  expectRefusal(options, { ...PRODUCTION, ...PAIR }, /^baseUrl differs/);
});

test.each([
  [{ apiKey: "dev-key" }, "dev-key:prod-secret to https://gw.example/prod"],
  [DEV_PAIR, "dev-key:dev-secret to https://gw.example/prod"],
  [DEV_HEADER, "dev-key:dev-secret to https://gw.example/prod"],
  [{ baseUrl: "a.example", apiSecret: "dev-secret" }, "prod-key:dev-secret to https://a.example"],
])("the environment supplies what %j leaves out", async (options, expected) => {
  expect(await sent({ ...options }, { ...PRODUCTION, ...PAIR })).toBe(expected);
});
