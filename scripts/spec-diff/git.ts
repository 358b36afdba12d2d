import { spawnSync } from "node:child_process";
import { TYPES } from "../run.js";

/** The generated types as they were committed. Each path is relative, as a monorepo needs. */
export function typesAt(ref: string): string {
  function git(...args: string[]): string {
    const result = spawnSync("git", args, { encoding: "utf8", maxBuffer: Infinity });
    if (result.status === 0) return result.stdout;
    const cause = result.error?.message ?? result.stderr.trim();
    throw new Error(`Cannot read ${TYPES} at ${ref} with git. ${cause}`);
  }

  const [, , blob] = git("ls-tree", "--", ref, TYPES).split(/\s/);
  if (!blob) throw new Error(`${ref} has no ${TYPES} in this folder. Name a ref that has it.`);
  return git("cat-file", "blob", blob);
}
