// Whether the error for omitted records says to try again.
import type { UserGroupsClient } from "../../src/index.js";
import { omission } from "../fake/replies.js";
import { clientOn, lettered } from "../harness.js";

describe.each<[string, (client: UserGroupsClient) => Promise<unknown>]>([
  ["paginate", (client) => client.paginate().toArray()],
  ["getByIds", (client) => client.getByIds([..."abc"])],
])("the error of %s", (_, call) => {
  /** Serves one group, and an omitted record with each of these values of `retryable`. */
  async function failWith(flags: unknown[], count = 1 + flags.length) {
    const errors = flags.map((retryable, index) => ({ ...omission("bc"[index]), retryable }));
    const { client, requests } = clientOn(() => ({ items: lettered("a"), errors, count }));
    return { error: await call(client).catch((caught) => caught), errors, requests };
  }

  test.each([[[true]], [[true, true]]])(
    "is retryable for entries that say %j, and costs no request",
    async (flags) => {
      const { error, errors, requests } = await failWith(flags);
      expect(error).toMatchObject({ kind: "incomplete", retryable: true, omitted: errors });
      expect(requests).toEqual((await failWith(flags.map(() => false))).requests);
    },
  );

  test.each([[[false]], [[true, false]], [[false, true]], [[true, undefined]], [["false"]]])(
    "has no retryable for entries that say %j",
    async (flags) => {
      const { error, errors } = await failWith(flags);
      expect(error).toHaveProperty("kind", "incomplete");
      expect(error).toHaveProperty("omitted", errors);
      expect(error).not.toHaveProperty("retryable");
    },
  );

  test("is not retryable if the list also stays short of its count", async () => {
    const { error, errors } = await failWith([true], 5);
    expect(error).toMatchObject({ kind: "incomplete", retryable: false, omitted: errors });
  });
});
