// The message of an incomplete listing claims only what the client saw.
import { makeGroups } from "../fake/groups.js";
import type { FakeOptions } from "../fake/server.js";
import { drain, editingPages, ids, serve } from "../harness.js";

const countingOneMore = editingPages((page) => (page.count += 1));
const EMPTY = { status: 200, body: { items: [], count: 450 } };

test("says that its numbers are the last pass's, since the caller may have had more", async () => {
  const { client } = await serve({ intercept: ({ number }) => (number > 1 ? EMPTY : undefined) });
  const { got, error } = await drain(client.paginate());
  expect(got).toHaveLength(200);
  expect(error?.message).toContain(
    "the server sent fewer records than its count (the last pass began at offset 0 and got 0, with a count of 450)",
  );
});

test("gives the caller's offset, and count as the server sent it", async () => {
  const { client } = await serve({ ...countingOneMore, groups: makeGroups(9) });
  const { error } = await drain(client.paginate({ offset: 6 }));
  expect(error?.message).toContain("began at offset 6 and got 3, with a count of 10");
});

test.each<[string, Partial<FakeOptions>]>([
  [
    "each page after the first is empty",
    { intercept: ({ url }) => (url.searchParams.get("offset") === "0" ? undefined : EMPTY) },
  ],
  ["count is one too high", countingOneMore],
])("does not say that a fault will last, when for a while %s", async (_, fault) => {
  const { client, fake, groups } = await serve(fault);
  const { error } = await drain(client.paginate());
  expect(error).toMatchObject({ kind: "incomplete", retryable: false });
  expect(error?.message).toContain("Listing it again at once is unlikely to help");

  fake.options.intercept = undefined;
  expect(await drain(client.paginate())).toEqual({ got: ids(groups) });
});

test("names paginate in its advice on limit, since getByIds takes none", async () => {
  const { client, groups } = await serve({ ...countingOneMore, groups: makeGroups(3) });
  await expect(client.getByIds(ids(groups))).rejects.toThrow("a larger limit in paginate may");
});
