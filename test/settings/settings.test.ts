import { createUserGroupsClient } from "../../src/index.js";
import { clientWith } from "../harness.js";

test.each([
  ["timeoutMs", 0, RangeError],
  ["timeoutMs", NaN, RangeError],
  ["timeoutMs", Infinity, RangeError],
  ["timeoutMs", 2 ** 31, RangeError],
  ["timeoutMs", "5000", RangeError],
  ["maxRetries", -1, RangeError],
  ["maxRetries", 1.5, RangeError],
  ["rateLimitWaitMs", -1, RangeError],
  ["rateLimitWaitMs", Infinity, RangeError],
  ["rateLimitWaitMs", "5000", RangeError],
  ["rateLimitWaitMs", null, RangeError],
  ["allowInsecureHttp", "false", TypeError],
  ["fetch", null, TypeError],
])("refuses a %s of %p", (name, value, type) => {
  const create = () => clientWith(undefined, { [name]: value });
  expect(create).toThrow(type);
  expect(create).toThrow(`${name} must be`);
});

test("refuses an address in place of the options", () => {
  expect(() => createUserGroupsClient("acme.tulip.co" as never)).toThrow("options must be");
});
