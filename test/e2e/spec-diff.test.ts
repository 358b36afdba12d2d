import { BREAKING_CHANGES, extendSpec, SPEC } from "./spec-changes.js";
import { copyOfProject } from "./workspace.js";

test("additions are told, and pass", async () => {
  const copy = await copyOfProject();
  extendSpec(copy);
  copy.replace(SPEC, "            - client\n", "            - client\n            - robot\n");
  const output = await copy.run("npm", ["run", "spec:diff"]);
  expect(output).toContain("properties/floor");
  expect(output).toContain("0 major, 4 minor");
});

test.each(BREAKING_CHANGES)("it fails when %s", async (_, old, text, named) => {
  const copy = await copyOfProject();
  copy.replace(SPEC, old, text);
  expect(await copy.attempt("npm", ["run", "spec:diff"])).toEqual({
    ok: false,
    output: expect.stringContaining(named),
  });
});

test("it fails when a schema is renamed", async () => {
  const copy = await copyOfProject();
  copy.write(SPEC, copy.read(SPEC).replaceAll("ActorMetadata", "Actor"));
  expect(await copy.attempt("npm", ["run", "spec:diff"])).toEqual({
    ok: false,
    output: expect.stringContaining("#/components/schemas/ActorMetadata"),
  });
});

test("it compares with the ref that it is given, and names one that is unknown", async () => {
  const copy = await copyOfProject();
  await copy.run("git", ["tag", "v1"]);
  copy.replace(SPEC, "required: [id, name]", "required: [id]");
  await copy.commit("Break");

  expect(await copy.run("npm", ["run", "spec:diff"])).toContain("0 major");
  for (const [ref, said] of [
    ["v1", "1 major"],
    ["v2", "invalid object name 'v2'"],
  ] as const) {
    expect(await copy.attempt("npm", ["run", "spec:diff", ref])).toEqual({
      ok: false,
      output: expect.stringContaining(said),
    });
  }
});
