// Checks answers against the spec, and words each difference once.
import type { DefinedError as Fault } from "ajv";
import { keysOf, responseFor } from "../spec.js";
import type { ClosedSpec } from "./closed-spec.js";
import type { Answer } from "./recording-fetch.js";
import { faultsOf } from "./validate.js";

const UNKNOWN = "is not in the spec";

interface Difference {
  /** The way to a field, such as `["page", "items", "[]", "name"]`. */
  path: string[];
  problem: string;
  example?: unknown;
}

/** A fault that many groups have is one difference, and so is that of a schema with several uses. */
export function differences(spec: ClosedSpec, answers: Answer[]): string[] {
  const merged = new Map<string, { places: Set<string>; first: Difference }>();
  for (const difference of answers.flatMap((answer) => check(spec, answer))) {
    const key = [difference.path.at(-1), difference.problem].join();
    const entry = merged.get(key) ?? { places: new Set<string>(), first: difference };
    entry.places.add(difference.path.join(".").replaceAll(".[]", "[]"));
    merged.set(key, entry);
  }
  return Array.from(merged.values(), ({ places, first: { problem, example } }) => {
    const got = example === undefined ? "" : ` Got ${JSON.stringify(example)}`;
    return `${[...places].join(" or ")} ${problem}.${got}`;
  });
}

function check(spec: ClosedSpec, { status, mediaType, body }: Answer): Difference[] {
  const path = [status === 200 ? "page" : `answer(${status})`];
  const response = responseFor(spec, status);
  if (!response) return [{ path, problem: "has a status that the spec lacks", example: body }];
  const { content } = response;
  if (!content) return [];
  const match = content[mediaType] ?? content[mediaType.replace(/\/.*/, "/*")] ?? content["*/*"];
  if (!match) return [{ path, problem: `comes as "${mediaType}", which the spec lacks` }];
  const faults = match.schema ? faultsOf(spec, match.schema, body) : [];
  return faults.map((fault) => describe(fault, path));
}

function describe(fault: Fault, root: string[]): Difference {
  const { keyword, params, instancePath, data, message = "is not valid" } = fault;
  const path = [...root, ...keysOf(instancePath).map((key) => key.replace(/^\d+$/, "[]"))];
  function inField(field: string, problem: string): Difference {
    return { path: [...path, field], problem, example: Reflect.get(data as object, field) };
  }
  if (keyword === "required") return inField(params.missingProperty, "is missing");
  if (keyword === "unevaluatedProperties") return inField(params.unevaluatedProperty, UNKNOWN);
  if (keyword === "additionalProperties") return inField(params.additionalProperty, UNKNOWN);
  if (keyword !== "enum" && keyword !== "const") return { path, problem: message, example: data };
  return { path, problem: `is ${JSON.stringify(data)}, which the spec lacks` };
}
