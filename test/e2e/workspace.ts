import { execFileSync, spawn, type StdioOptions } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

function temporaryFolder() {
  const path = fs.mkdtempSync(join(tmpdir(), "tulip-user-groups-"));
  folders.push(path);
  return path;
}

/**
 * Neither a developer's own instance nor the npm run that started jest may reach a child. Nor may
 * the signs of a CI service, on which tools colour their output.
 */
const WITHHELD = /^(TULIP_|npm_|GIT_|GITHUB_|FORCE_COLOR$|CI$)/;
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !WITHHELD.test(name)),
);

export type Workspace = ReturnType<typeof workspace>;

/** By default an empty folder outside the checkout, removed when this file's tests end. */
export function workspace(path = temporaryFolder()) {
  const read = (file: string) => fs.readFileSync(join(path, file), "utf8");
  function write(file: string, text: string) {
    fs.mkdirSync(dirname(join(path, file)), { recursive: true });
    fs.writeFileSync(join(path, file), text);
  }
  function replace(file: string, old: string | RegExp, text: string) {
    expect(read(file)).toMatch(old);
    write(
      file,
      read(file).replace(old, () => text),
    );
  }
  /** Does not block, so that a fake in this process can answer. */
  async function attempt(command: string, args: string[], env = {}) {
    // Not a pipe: a tool that ends by process.exit loses what a full pipe has not yet taken.
    const log = join(temporaryFolder(), "output");
    const file = fs.openSync(log, "w");
    const stdio: StdioOptions = ["ignore", file, file];
    const child = spawn(command, args, { cwd: path, env: { ...ENV, ...env }, stdio });
    const [status] = await once(child, "close").finally(() => fs.closeSync(file));
    return { ok: status === 0, output: fs.readFileSync(log, "utf8") };
  }
  async function run(command: string, args: string[], env = {}) {
    const { ok, output } = await attempt(command, args, env);
    if (!ok) throw new Error(`${command} ${args.join(" ")} failed:\n${output}`);
    return output;
  }
  async function commit(message: string) {
    await run("git", ["-c", "user.name=test", "-c", "user.email=", "commit", "-am", message]);
  }
  return { path, read, write, replace, attempt, run, commit };
}

/** Copies the working tree, without what git ignores. */
export function copyFilesTo({ path }: Workspace) {
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of execFileSync("git", list, { cwd: ROOT, encoding: "utf8" }).split("\0")) {
    if (file && fs.existsSync(join(ROOT, file))) fs.cpSync(join(ROOT, file), join(path, file));
  }
}

/** The working tree as a git repository of one commit, with the checkout's tools. */
export async function copyOfProject() {
  const copy = workspace();
  copyFilesTo(copy);
  await copy.run("git", ["init"]);
  await copy.run("git", ["add", "."]);
  await copy.commit("Copy");
  fs.symlinkSync(join(ROOT, "node_modules"), join(copy.path, "node_modules"));
  return copy;
}

/** A development tool's command. */
export const tool = (name: string) => join(ROOT, "node_modules/.bin", name);
