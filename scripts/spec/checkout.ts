// Gets the spec's files as they were at a git ref, and leaves the clone and its index as they are.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail, SPEC } from "../run.js";

/** This project, and whatever a `$ref` may name in the rest of a monorepo. */
const PATHS = [".", ":/*.yaml", ":/*.yml", ":/*.json"];

/** Writes the files into a folder, and gives the spec's path there. */
export function checkOutSpec(ref: string, folder: string): string {
  const env = { ...process.env, GIT_INDEX_FILE: join(folder, "index") };
  function git(args: string[], input = ""): string {
    const result = spawnSync("git", args, { env, input, encoding: "utf8", maxBuffer: Infinity });
    if (result.status === 0) return result.stdout;
    fail(`Cannot read ${SPEC} at ${ref} with git. ${result.error?.message ?? result.stderr}`);
  }

  const root = join(folder, "files");
  git(["read-tree", "--", ref]);
  const files = git(["ls-files", "-z", "--", ...PATHS]);
  git(["checkout-index", "-z", "--stdin", `--prefix=${root}/`], files);

  const spec = join(root, git(["rev-parse", "--show-prefix"]).trim(), SPEC);
  if (!existsSync(spec)) fail(`${ref} has no ${SPEC} in this folder. Name a ref that has it.`);
  return spec;
}
