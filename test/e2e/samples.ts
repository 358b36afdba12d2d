import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./workspace.js";

const FENCED = /```(?:ts|typescript)\n(?<code>[^]*?)```/g;

/** A file of the checkout. */
export const read = (file: string) => readFileSync(join(ROOT, file), "utf8");

/** These variables as the text of a `.env` file. */
export const dotEnv = (variables: Record<string, string>) =>
  Object.entries(variables)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("");

export const samples = (text: string, pattern = FENCED) =>
  Array.from(text.matchAll(pattern), ({ groups }) => groups!.code!);
