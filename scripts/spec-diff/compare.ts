// Walks the old and the new types side by side, and lists what differs.
import { isDeepStrictEqual } from "node:util";
import { isHeading, isRepeated, mayHold, objection, splitByCode, successesOf } from "./rule.js";
import { type Field, type Fields, fieldsIn, type Place, type Shape } from "../generate/shapes.js";

export interface Change {
  place: Place;
  /** This differs from `place` if the walk came through a reference. */
  declaredAt: Place;
  /** The rest of a sentence, such as "was removed". */
  what: string;
  breaks: boolean;
}

interface Pair {
  before: Shape;
  after: Shape;
}

interface Walk {
  place: Place;
  /** The shapes that the walk is inside. */
  outer: Pair[];
  /** The responses of the 2xx statuses. */
  successes: Shape[];
}

/** Gives each change once, at the place that was edited. */
export function compare(before: Fields, after: Fields): Change[] {
  const walk: Walk = { place: [], outer: [], successes: successesOf(after) };
  return withoutRepeats(compareFields(walk, before, after));
}

/** The walk finds a schema's change where it is declared, and again through references to it. */
function withoutRepeats(changes: Change[]): Change[] {
  function firstAt(place: Place, { what, breaks }: Change): Change | undefined {
    return changes.find(
      (other) =>
        other.what === what && other.breaks === breaks && isDeepStrictEqual(other.place, place),
    );
  }

  return changes.filter((change) => {
    // If a reference now leads to another schema, nothing has changed where that one is declared.
    const original = firstAt(change.declaredAt, change) ?? firstAt(change.place, change);
    return change === original;
  });
}

function compareFields(walk: Walk, before: Fields, after: Fields): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) =>
    compareField({ ...walk, place: [...walk.place, name] }, before.get(name), after.get(name)),
  );
}

function compareField(walk: Walk, before: Field | undefined, after: Field | undefined): Change[] {
  const { place } = walk;
  if (isRepeated(place)) return [];
  if (isHeading(place)) return compareFields(walk, fieldsIn(before), fieldsIn(after));

  const { declaredAt } = after ?? before ?? { declaredAt: place };
  const change = (what: string, breaks = true): Change => ({ place, declaredAt, what, breaks });
  if (!after) return [change("was removed")];
  if (!before) {
    const reason = objection(place, after, isInSuccess(walk));
    return [change(reason ?? "is new", reason !== undefined)];
  }

  const changes: Change[] = [];
  if (before.optional !== after.optional) {
    changes.push(change(after.optional ? "is now optional" : "is now required"));
  }
  if (before.readonly !== after.readonly) {
    changes.push(change(after.readonly ? "is now readOnly" : "is no longer readOnly"));
  }
  // A type with the same text differs only if a component in it does, which gets its own report.
  if (before.text !== undefined && before.text === after.text) return changes;

  const { inner, lost, gained } = pairUp(walk, before.shapes, after.shapes);
  if (lost.length > 0 || gained.length > 0) {
    const grows = gained.every((shape) => mayHold(place, before, shape, isInSuccess(walk)));
    changes.push(change(tellShapes(gained, lost), lost.length > 0 || !grows));
  }
  return [...changes, ...inner];
}

/** Pairs each old member of a union with the new one that it is most like. */
function pairUp(
  walk: Walk,
  before: Shape[],
  after: Shape[],
): { inner: Change[]; lost: Shape[]; gained: Shape[] } {
  const isUnion = before.length > 1 || after.length > 1;
  const lost = new Set(isUnion ? before.flatMap(splitByCode) : before);
  const gained = new Set(isUnion ? after.flatMap(splitByCode) : after);
  const candidates = [...lost]
    .flatMap((old) => [...gained].map((shape): Pair => ({ before: old, after: shape })))
    .filter((pair) => pair.before.kind === pair.after.kind)
    .map((pair) => {
      const changes = compareShapes(walk, pair);
      return { ...pair, changes, breaks: changes.filter(({ breaks }) => breaks).length };
    })
    .sort((a, b) => a.breaks - b.breaks || a.changes.length - b.changes.length);

  const inner: Change[] = [];
  for (const pair of candidates) {
    // A shape may be in several pairs, as when two equal members become one, if none breaks.
    const [oldIsFree, newIsFree] = [lost.has(pair.before), gained.has(pair.after)];
    const mayPair = pair.breaks === 0 ? oldIsFree || newIsFree : oldIsFree && newIsFree;
    if (!mayPair) continue;
    lost.delete(pair.before);
    gained.delete(pair.after);
    inner.push(...pair.changes);
  }
  return { inner, lost: [...lost], gained: [...gained] };
}

function compareShapes(walk: Walk, pair: Pair): Change[] {
  const isAgain = ({ before, after }: Pair): boolean =>
    before.type === pair.before.type && after.type === pair.after.type;
  if (walk.outer.some(isAgain)) return [];
  const inside = { ...walk, outer: [...walk.outer, pair] };
  return compareFields(inside, pair.before.fields(), pair.after.fields());
}

function isInSuccess({ outer, successes }: Walk): boolean {
  return outer.some(({ after }) => successes.some(({ type }) => type === after.type));
}

function tellShapes(gained: Shape[], lost: Shape[]): string {
  const list = (shapes: Shape[]): string => [...new Set(shapes.map((it) => it.kind))].join(" or ");
  if (lost.length === 0) return `may now be ${list(gained)}`;
  if (gained.length === 0) return `may no longer be ${list(lost)}`;
  return `may now be ${list(gained)}, and no longer ${list(lost)}`;
}
