// Validates with Ajv, and keeps only the faults that name a real difference.
import type { DefinedError as Fault } from "ajv";
import type { Node } from "../spec.js";
import { type ClosedSpec, declares } from "./closed-spec.js";

/** Gives none only if the value is valid. */
export function faultsOf(spec: ClosedSpec, schema: Node, value: unknown): Fault[] {
  const validate = spec.ajv.compile(schema);
  const faults = validate(value) ? [] : (validate.errors as Fault[]);
  return explainUnions(
    spec,
    faults.filter((fault) => !isFalseAlarm(spec, fault, faults)),
  );
}

/** Once a part of a schema fails, Ajv may take the fields of that part for unknown ones. */
function isFalseAlarm(spec: ClosedSpec, fault: Fault, all: Fault[]): boolean {
  if (fault.keyword !== "unevaluatedProperties") return false;
  const isDeclared = declares(spec, fault.parentSchema as Node, fault.params.unevaluatedProperty);
  return isDeclared && all.some((other) => isFromParts(other, fault.instancePath));
}

/** Whether the parts of the schema at this place gave the fault, rather than the closing of it. */
function isFromParts({ keyword, instancePath }: Fault, place: string): boolean {
  if (instancePath === place) return keyword !== "unevaluatedProperties";
  return instancePath.startsWith(`${place}/`);
}

/** Ajv gives the faults of every member of a union. This keeps those of the closest member. */
function explainUnions(spec: ClosedSpec, faults: Fault[]): Fault[] {
  const union = faults.findLast(({ keyword }) => keyword === "anyOf" || keyword === "oneOf");
  if (!union) return faults;
  const place = union.instancePath;
  const [closest = []] = (union.schema as Node[])
    .map((member) => faultsOf(spec, member, union.data))
    .sort((a, b) => distance(a) - distance(b));
  const real = closest.map((fault) => ({ ...fault, instancePath: place + fault.instancePath }));
  const others = explainUnions(
    spec,
    faults.filter((fault) => !isFromParts(fault, place)),
  );
  // A `oneOf` also fails if two members fit.
  return [...others, ...(real.length > 0 ? real : [union])];
}

/** A member for another code was hardly meant, still less one of another type, and least `null`. */
function distance(faults: Fault[]): number {
  const weights = faults.map(({ keyword, instancePath, schema }) => {
    if (keyword === "type" && instancePath === "") return schema === "null" ? 10_000 : 1000;
    return keyword === "const" || keyword === "enum" ? 100 : 1;
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}
