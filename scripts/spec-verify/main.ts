import { withInstance } from "../instance.js";
import { SPEC } from "../run.js";
import { loadSpec } from "./closed-spec.js";
import { verify } from "./verify.js";

const spec = loadSpec(SPEC);
await withInstance((settings) => verify(spec, settings, console.log));
