// The README's way to install, and the caveats of docs/installing.md.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../harness.js";
import { read, samples } from "./samples.js";
import { copyFilesTo, copyOfProject, workspace } from "./workspace.js";

const README = read("README.md");
const NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false" };

test("a project installed by the README's commands works alone in another place", async () => {
  const clone = await copyOfProject();
  const first = workspace();
  first.write("package.json", "{}");
  first.write("groups.mjs", samples(README)[0]!);
  const [commands] = samples(README, /```sh\n(?<code>[^`]*npm pack[^`]*)```/g);
  await clone.run("sh", ["-ec", commands!.replaceAll("/path/to/project", first.path)], NPM);

  const second = workspace();
  rmSync(join(first.path, "node_modules"), { recursive: true });
  cpSync(first.path, second.path, { recursive: true });
  for (const { path } of [first, clone]) rmSync(path, { recursive: true });
  // The usual cache has the tarball by now, and would hide a path that leads nowhere.
  await second.run("npm", ["ci", "--cache", workspace().path], NPM);

  const { fake } = await serve({ upperBound: 200 });
  expect(await second.run(process.execPath, ["groups.mjs"], fake.environment)).toBe(
    "78M2aGebq5MjhKafN Machine maintenance team\nThe largest page is 200\n",
  );
});

test("with NODE_ENV=production, a clone needs the guide's command", async () => {
  const clone = workspace();
  copyFilesTo(clone);
  const [command] = samples(read("docs/installing.md"), /Run `(?<code>npm ci .*?)`/g);
  // Without jest's PATH, which has the checkout's own tools.
  const PATH = process.env.PATH?.replaceAll(/[^:]*node_modules\/\.bin:/g, "");
  const env = { ...NPM, PATH, NODE_ENV: "production" };
  expect(await clone.attempt("npm", ["ci"], env)).toEqual({
    ok: false,
    output: expect.stringMatching(/tsx: (command )?not found/),
  });
  await clone.run("sh", ["-c", command!], env);
  expect(await clone.run("npm", ["start"], env)).toContain("340 groups in all");
});
