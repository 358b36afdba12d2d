import { clientWith } from "./harness.js";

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
