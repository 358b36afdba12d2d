import { type Pass, recordsIn, tallyEqualsCount } from "./pass.js";
import type { Visit } from "./request.js";

/** Where a new walk would miss nothing. Once the list has shifted, only its very start is safe. */
export function safeOffset(pass: Pass, { link }: Visit): number {
  if (pass.number > 1 || pass.fallenCount !== undefined || pass.repeated) return 0;
  const reached = pass.start + recordsIn(pass);
  // A server that gives no seam has not shifted if it says that we are where we think we are.
  const agreed = link.offset === reached || tallyEqualsCount(pass);
  return pass.seamMissed && !agreed ? 0 : reached;
}
