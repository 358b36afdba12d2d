import { PATH } from "../fake/endpoint.js";
import { clientWith } from "../harness.js";

async function urlFor(baseUrl: string, options = {}) {
  let url;
  await clientWith(async (request) => ((url = request.url), Response.json({ items: [] })), {
    baseUrl,
    ...options,
  }).list();
  return url;
}

test.each([
  "acme.tulip.co",
  "HTTPS://Acme.Tulip.CO",
  "  acme.tulip.co ",
  "https://acme.tulip.co\r",
  "\uFEFFacme.tulip.co\u00A0",
  "https://acme.tulip.co//",
  "acme.tulip.co:443/",
  "https://acme.tulip.co/w/DEFAULT/apps?x=1",
  "https://acme.tulip.co/account/users#top",
  "https://acme.tulip.co/api/v3",
  `https://acme.tulip.co${PATH}?limit=5`,
])("%j is the one instance", async (baseUrl) => {
  expect(await urlFor(baseUrl)).toBe(`https://acme.tulip.co${PATH}`);
});

test.each([
  ["https://gw.example/tulip/", "https://gw.example/tulip"],
  ["gw.example:8443/api/Tulip", "https://gw.example:8443/api/Tulip"],
  [`https://gw.example/tulip${PATH}/?x=1`, "https://gw.example/tulip"],
  ["https://mes.example/w/DEFAULT/apps", "https://mes.example"],
  ["https://nottulip.co/prefix", "https://nottulip.co/prefix"],
  ["https://intranet/", "https://intranet"],
  ["http://localhost:3000", "http://localhost:3000"],
  ["http://127.0.0.9", "http://127.0.0.9"],
  ["http://[::1]:3000", "http://[::1]:3000"],
])("%s is %s", async (baseUrl, expected) => {
  expect(await urlFor(baseUrl)).toBe(expected + PATH);
});

test.each([
  undefined,
  "",
  " ",
  "acme",
  "/api/users",
  "https//acme.tulip.co",
  "https:/acme.tulip.co",
  "https://",
  "ftp://acme.tulip.co",
  "acme .tulip.co",
  '"acme.tulip.co"',
  "https://{instance}.tulip.co",
  "acme.tulip.co:99999",
  "https://key:hunter22@acme.tulip.co",
  "apikey.2_x:hunter22",
  5 as never,
])("refuses %j by name, without repeating it", (baseUrl) => {
  const create = () => clientWith(undefined, { baseUrl });
  expect(create).toThrow(TypeError);
  expect(create).toThrow(/^baseUrl \(TULIP_BASE_URL\)(?!.*hunter22)/);
});

test.each(["http://acme.tulip.co", "http://localhost.example", "http://127.0.0.1.example"])(
  "%s needs allowInsecureHttp",
  async (baseUrl) => {
    await expect(urlFor(baseUrl)).rejects.toThrow("allowInsecureHttp");
    expect(await urlFor(baseUrl, { allowInsecureHttp: true })).toBe(baseUrl + PATH);
  },
);
