// Runs each sample of docs/paging.md against the fake.
import { archive, groupWithId, makeGroup } from "../fake/groups.js";
import { OUTAGE } from "../fake/replies.js";
import { serve } from "../harness.js";
import { compileSamples, consumerOf, pack } from "./consumer.js";
import { read, samples } from "./samples.js";
import { copyOfProject, type Workspace } from "./workspace.js";

let consumer: Workspace;
beforeAll(async () => {
  consumer = await consumerOf(await pack(await copyOfProject()));
  const names = ["list", "progress", "cancel", "faster", "omitted", "lookup", "both", "recover"];
  await compileSamples(consumer, samples(read("docs/paging.md")), names);
});

const run = (name: string, env: object) => consumer.run(process.execPath, [`${name}.mjs`], env);

test.each([
  ["list", "78M2aGebq5MjhKafN Machine maintenance team\n450 live groups\n"],
  ["progress", "Read 200 of 450\nRead 399 of 450\nRead 450 of 450\n"],
  ["cancel", "450 groups\n"],
  ["faster", "450 groups\n"],
  ["omitted", "450 groups\n"],
  ["lookup", "78M2aGebq5MjhKafN Machine maintenance team\ng56RCoZCtzv7borvp not found\n"],
  ["recover", "450 groups\n"],
])("the %s sample runs", async (name, output) => {
  const { fake } = await serve();
  expect(await run(name, fake.environment)).toBe(output);
});

test("the sample for both kinds of group finds a live one and an archived one", async () => {
  const { fake } = await serve({
    groups: [makeGroup(0), archive(groupWithId("g56RCoZCtzv7borvp"))],
  });
  expect(await run("both", fake.environment)).toBe("2 found\n");
});

test("the cancel sample ends a listing that hangs", async () => {
  const { fake } = await serve({ intercept: () => "handled" });
  consumer.write("impatient.mjs", consumer.read("cancel.mjs"));
  consumer.replace("impatient.mjs", /60_?000/, "100");
  expect(await run("impatient", fake.environment)).toBe("The listing took too long.\n");
});

test("the omitted sample names the record, and goes on", async () => {
  const { id } = makeGroup(300);
  const { fake } = await serve({ omits: [id] });
  expect(await run("omitted", fake.environment)).toBe(
    `Could not read ${id} generic.internal\n449 groups\n`,
  );
});

test("the recover sample starts afresh, so a deletion during the outage hides no group", async () => {
  const { fake, groups } = await serve({
    intercept({ number }) {
      if (number === 2) fake.options.groups = groups.slice(2);
      return [2, 3, 4].includes(number) ? OUTAGE : undefined;
    },
  });
  expect(await run("recover", fake.environment)).toBe("448 groups\n");
  expect(fake.requests[4]).toEqual(fake.requests[0]);
});
