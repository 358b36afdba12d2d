// The rule is that the types may only grow. This says which additions count as growth.
import {
  type Field,
  type Fields,
  fieldsIn,
  OTHER_FIELDS,
  type Place,
  type Shape,
} from "../generate/shapes.js";

// Patterns for places, whose keys are joined by spaces.
const PATH = "(paths|components pathItems) \\S+";
const OPERATION = `${PATH} \\S+`;
const STATUS = `${OPERATION} responses \\S+`;
const CONTENT = `(${STATUS}|components responses \\S+) content`;
const BODY = `${CONTENT} \\S+`;

function isAt(place: Place, ...patterns: string[]): boolean {
  return new RegExp(`^(${patterns.join("|")})$`).test(place.map(encodeURIComponent).join(" "));
}

/** A path's parameters are also in the types of each of its operations, where users meet them. */
export function isRepeated(place: Place): boolean {
  return isAt(place, `${PATH} parameters`);
}

/** Such as `schemas` or `query`. It comes, goes and turns required with what stands under it. */
export function isHeading(place: Place): boolean {
  return isAt(place, "components \\S+", `${OPERATION} parameters \\S+`, CONTENT);
}

/** Says why a new field breaks users' code, if it does. */
export function objection(place: Place, field: Field, inSuccess: boolean): string | undefined {
  const name = place.at(-1) ?? "";
  if (isAt(place, "components \\S+ \\S+", PATH, OPERATION)) return undefined;
  if (isAt(place, STATUS)) return isSuccess(name) ? "is a new success status" : undefined;
  if (isAt(place, BODY)) return !inSuccess && field.shapes.every(isError) ? undefined : "is new";
  if (name === OTHER_FIELDS) return "is new";
  return field.optional ? undefined : "is new, and required";
}

/** Whether a field may come to hold this as well: a new value in an `enum`, or a new error code. */
export function mayHold(place: Place, old: Field, shape: Shape, inSuccess: boolean): boolean {
  if (shape.value !== undefined) {
    return old.shapes.some(({ value }) => typeof value === typeof shape.value);
  }
  const holdsErrors = old.shapes.some(isError) || (isAt(place, BODY) && !inSuccess);
  return holdsErrors && hasFixedCodes(shape);
}

/** Gives a shape for each code, so that it makes no difference whether codes share a schema. */
export function splitByCode(shape: Shape): Shape[] {
  const errorCode = shape.fields().get("errorCode");
  if (!errorCode || !hasFixedCodes(shape)) return [shape];
  // The code is now in the kind, so it is not compared a second time as a field.
  const fields = (): Fields => shape.fields().set("errorCode", { ...errorCode, shapes: [] });
  return errorCode.shapes.map((code) => ({
    ...shape,
    kind: `an error with the code ${code.kind}`,
    fields,
  }));
}

export function successesOf(types: Fields): Shape[] {
  const children = (field: Field | undefined): Field[] => [...fieldsIn(field).values()];
  return children(types.get("paths"))
    .flatMap(children)
    .flatMap((operation) => [...fieldsIn(fieldsIn(operation).get("responses"))])
    .flatMap(([status, response]) => (isSuccess(status) ? response.shapes : []));
}

function isSuccess(status: string): boolean {
  return status.startsWith("2");
}

function isError(shape: Shape): boolean {
  return shape.fields().has("errorCode");
}

/** Whether it is an error whose `errorCode` is not an open string. */
function hasFixedCodes(shape: Shape): boolean {
  const codes = shape.fields().get("errorCode")?.shapes;
  return codes?.every(({ value }) => value !== undefined) ?? false;
}
