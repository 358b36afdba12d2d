// Whether generated/ was made from today's spec.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fail, SPEC } from "../run.js";
import type { Spec } from "../spec.js";

/**
 * The build goes by this file, and does not run the generator. An install from git may have another
 * version of that, whose output differs.
 */
export const CHECKSUM = "generated/spec.sha256";

/** Covers the spec as data, with every file that it refers to, and not its layout or comments. */
export function specChecksum({ document }: Spec): string {
  const data = JSON.stringify(document);
  return `${createHash("sha256").update(data).digest("hex")}\n`;
}

export function requireCurrent(file: string, text: string): void {
  // Without our .gitattributes, git may check the file out with CRLF.
  if (existsSync(file) && readFileSync(file, "utf8").replaceAll("\r\n", "\n") === text) return;
  fail(`${file} does not match ${SPEC}. Run \`npm run generate\` and commit the result.`);
}
