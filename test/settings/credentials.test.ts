import { createUserGroupsClient } from "../../src/index.js";
import "../harness.js";

const base64 = (text: string) => Buffer.from(text).toString("base64");
const OURS = base64("key:hunter22");
const PAIR = { apiKey: "key", apiSecret: "hunter22" };
const ENV_PAIR = { TULIP_API_KEY: "key", TULIP_API_SECRET: "hunter22" };
const OTHER_PAIR = { TULIP_API_KEY: "other", TULIP_API_SECRET: "other-secret" };

function create(options: object, env: object, fetch?) {
  Object.assign(process.env, env);
  return createUserGroupsClient({ baseUrl: "tulip.example", fetch, ...options });
}

test.each([
  ["a key and secret", PAIR, {}, OURS],
  ["white space around them", { apiKey: " key\r", apiSecret: "\thunter22\n" }, {}, OURS],
  ["a secret with a colon and non-ASCII", { ...PAIR, apiSecret: "a:ü線" }, {}, base64("key:a:ü線")],
  ["a header", { authHeader: `Basic ${OURS}` }, {}, OURS],
  ["a bare header", { authHeader: ` ${OURS}\r\n` }, {}, OURS],
  [
    "a wrapped, lower-case header",
    { authHeader: `basic  ${OURS.slice(0, 6)}\n${OURS.slice(6)}` },
    {},
    OURS,
  ],
  ["a header made with echo", { authHeader: base64("key:hunter22\n") }, {}, OURS],
  ["a header made with cmd.exe's echo", { authHeader: base64("key:hunter22 \r\n") }, {}, OURS],
  ["the same for a non-ASCII secret", { authHeader: base64("k:voilà\n") }, {}, base64("k:voilà")],
  ["a header with no padding, as it is", { authHeader: "azpzZQ" }, {}, "azpzZQ"],
  ["a secret in quotes, as it is", { ...PAIR, apiSecret: '"a"' }, {}, base64('key:"a"')],
  [
    "both forms in the environment, if only a line end differs",
    {},
    { ...ENV_PAIR, TULIP_AUTH: base64("key:hunter22\n") },
    OURS,
  ],
  ["the environment's pair", {}, { ...ENV_PAIR, TULIP_AUTH: "" }, OURS],
  ["the environment's header", {}, { TULIP_AUTH: OURS, TULIP_API_KEY: " " }, OURS],
  ["both forms in the environment, if they agree", {}, { ...ENV_PAIR, TULIP_AUTH: OURS }, OURS],
  [
    "a key, with the environment's secret",
    { apiKey: "key" },
    { TULIP_API_SECRET: "hunter22" },
    OURS,
  ],
  ["a pair over the environment", PAIR, { ...OTHER_PAIR, TULIP_AUTH: "junk" }, OURS],
  ["a header over the environment", { authHeader: OURS }, OTHER_PAIR, OURS],
])("takes %s", async (_, options, env, token) => {
  const fetch = jest.fn();
  fetch.mockResolvedValue(Response.json({ items: [] }));
  await create(options, env, fetch).list();
  expect(fetch.mock.calls[0][0].headers.get("Authorization")).toBe(`Basic ${token}`);
});

test.each([
  ["nothing", {}, {}, "apiKey (TULIP_API_KEY) is missing"],
  [
    "a key alone",
    { apiKey: "key" },
    { TULIP_AUTH: OURS },
    "apiSecret (TULIP_API_SECRET) is missing",
  ],
  [
    "an empty secret",
    { ...PAIR, apiSecret: "" },
    ENV_PAIR,
    "apiSecret (TULIP_API_SECRET) is missing",
  ],
  [
    "a secret that is a number",
    { ...PAIR, apiSecret: 5 },
    {},
    "apiSecret (TULIP_API_SECRET) must be",
  ],
  [
    "a secret of two lines",
    { ...PAIR, apiSecret: "hunter22\nx" },
    {},
    "apiSecret (TULIP_API_SECRET) is malformed",
  ],
  [
    "a key that holds the secret",
    { ...PAIR, apiKey: "key:hunter22" },
    {},
    "apiKey (TULIP_API_KEY) is malformed",
  ],
  ["a key in quotes", { ...PAIR, apiKey: '"key"' }, {}, "without quotes"],
  ["a Bearer header", { authHeader: `Bearer ${OURS}` }, {}, "authHeader (TULIP_AUTH) is malformed"],
  [
    "the secret as the header",
    { authHeader: "hunter22" },
    {},
    "authHeader (TULIP_AUTH) is malformed",
  ],
  [
    "an unencoded header",
    { authHeader: "key:hunter22" },
    {},
    "authHeader (TULIP_AUTH) is malformed",
  ],
  [
    "a header made with echo, and no secret",
    { authHeader: base64("key: \r\n") },
    {},
    "authHeader (TULIP_AUTH) is malformed",
  ],
  [
    "two header lines",
    { authHeader: `${OURS}\r\nX-Other: 1` },
    {},
    "authHeader (TULIP_AUTH) is malformed",
  ],
  [
    "both forms as options",
    { ...PAIR, authHeader: OURS },
    {},
    "authHeader (TULIP_AUTH) must not be set with apiKey",
  ],
  [
    "two tokens in the environment",
    {},
    { ...OTHER_PAIR, TULIP_AUTH: OURS },
    "authHeader (TULIP_AUTH) must not be set with apiKey",
  ],
])("refuses %s, without repeating a secret", (_, options, env, message) => {
  expect(() => create(options, env)).toThrow(TypeError);
  expect(() => create(options, env)).toThrow(message);
  expect(() => create(options, env)).not.toThrow(new RegExp(`hunter22|${OURS}`));
});
