import { runInNewContext } from "node:vm";
import { createUserGroupsClient } from "../src/index.js";
import { clientOn, clientWith, lettered } from "./harness.js";

const client = clientWith(undefined);

describe.each<[string, (value) => unknown]>([
  ["limit", (limit) => client.paginate({ limit })],
  ["offset", (offset) => client.paginate({ offset })],
  ["concurrency", (concurrency) => client.paginate({}, { concurrency })],
  ["timeoutMs", (timeoutMs) => clientWith(undefined, { timeoutMs })],
  ["maxRetries", (maxRetries) => clientWith(undefined, { maxRetries })],
])("%s", (name, give) => {
  test.each(["50", 50n])("of %p is refused for its type, and is not repeated", (value) => {
    expect(() => give(value)).toThrow(RangeError);
    expect(() => give(value)).toThrow(new RegExp(`^${name} must .* Got a ${typeof value},`));
    expect(() => give(value)).not.toThrow("50");
  });

  test("that is out of range is not blamed for its type", () => {
    expect(() => give(-1)).toThrow(/must be an integer from \d to \d+\.$/);
  });
});

type Give = (client: ReturnType<typeof clientWith>, value) => unknown;

describe.each<[string, Give, known: string, unknown: string[]]>([
  [
    "the client's options",
    (_, options) => createUserGroupsClient(options),
    "baseUrl, apiKey, apiSecret, authHeader, timeoutMs",
    ["baseURL", "timeout", "retryRateLimit"],
  ],
  ["the query of list", (it, query) => it.list(query), "archived", ["query", "signal", "archive"]],
  [
    "the query of paginate",
    (it, query) => it.paginate(query),
    "archived",
    ["archive", "concurrency", "onOmitted", "constructor"],
  ],
  [
    "the options of list",
    (it, options) => it.list({}, options),
    "signal",
    ["archived", "concurrency"],
  ],
  [
    "the options of paginate",
    (it, options) => it.paginate({}, options),
    "signal, concurrency, onOmitted",
    ["search", "archived"],
  ],
  [
    "the options of getByIds",
    (it, options) => it.getByIds(["a"], options),
    "archived, signal, onOmitted",
    ["archive", "search"],
  ],
])("%s", (_, give, known, unknown) => {
  async function expectRefusal(value: unknown, problem: string) {
    const { client, requests } = clientOn(() => ({ items: [], count: 0 }));
    const result = (async () => give(client, value))();
    await expect(result).rejects.toThrow(TypeError);
    await expect(result).rejects.toThrow(new RegExp(`${problem}.* known names are .*${known}`));
    await expect(result).rejects.not.toThrow("hunter22");
    expect(requests).toEqual([]);
  }

  describe.each(unknown)("must not have %s", (name) => {
    const getter = { get: () => "hunter22" };

    test.each([
      ["with a value", { [name]: "hunter22" }],
      ["with none", { [name]: undefined }],
      ["by inheritance", Object.create({ [name]: true })],
      ["from an object with no prototype", Object.create({ __proto__: null, [name]: true })],
      ["as a function of its own", { [name]() {} }],
      ["as a getter of its class", Object.create(Object.defineProperty({}, name, getter))],
    ])("%s", (_, value) => expectRefusal(value, `must not have "${name}"`));
  });

  test.each([
    ["a Map", new Map([["search", "hunter22"]])],
    ["a Promise", Promise.resolve({})],
    ["a Map from another realm", runInNewContext("new Map()")],
    ["a URLSearchParams", new URLSearchParams("search=hunter22")],
    ["a signal", new AbortController().signal],
    ["a list", []],
    ["a function", () => ({})],
    ["a string", "hunter22"],
    ["null", null],
  ])("must not be %s", (_, value) => expectRefusal(value, "must be a plain object"));
});

describe.each<[string, string, PropertyDescriptor]>([
  ["a getter, as from chai.should()", "should", { get: () => ({}), set() {} }],
  ["a helper", "helper", { value() {}, enumerable: true, writable: true }],
  ["a helper with a parameter's name", "filter", { value() {}, writable: true }],
])("when Object.prototype has %s", (_, name, descriptor) => {
  /** Gives the outcome, so that Jest's own code never meets the addition. */
  async function withAddition(work: () => Promise<unknown>) {
    Object.defineProperty(Object.prototype, name, { ...descriptor, configurable: true });
    const outcome = await work().catch(String);
    Reflect.deleteProperty(Object.prototype, name);
    return outcome;
  }

  test("every call works, and sends only its own parameters", async () => {
    const outcome = await withAddition(async () => {
      const { client, requests } = clientOn(() => ({ items: lettered("a"), count: 1 }));
      await client.list();
      await client.paginate({ filter: "f" }).toArray();
      await client.getByIds(["a"]);
      return requests.map(({ searchParams }) => [...searchParams.keys()].join());
    });
    expect(outcome).toEqual(["", "offset,filter,limit", "offset,filter,limit"]);
  });

  test("a typo is still refused", async () => {
    const outcome = await withAddition(() => client.list({ serach: "a" } as never));
    expect(outcome).toContain('must not have "serach"');
  });
});
