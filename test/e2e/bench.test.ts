import { read } from "./samples.js";
import { copyOfProject } from "./workspace.js";

const ARGS = ["run", "--silent", "bench:changing", "10"];

test("bench:changing prints the rows of the guide's table, the same each time", async () => {
  const copy = await copyOfProject();
  const table = await copy.run("npm", ARGS);
  const withoutShares = (text: string) => text.replace(/ +[\d.]+% /g, "");
  expect(withoutShares(read("docs/performance.md"))).toContain(withoutShares(table));
  expect(await copy.run("npm", ARGS)).toBe(table);
});

test("bench:changing fails on a client that misses a group", async () => {
  const copy = await copyOfProject();
  copy.replace("src/paging/paginate.ts", "return groups;", "return groups.slice(1);");
  expect(await copy.attempt("npm", ARGS)).toEqual({
    ok: false,
    output: expect.stringContaining("missed one"),
  });
});
