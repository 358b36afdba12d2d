// Reads generated types with TypeScript's checker, which resolves references, unions and
// intersections. So equal types give equal shapes, however the spec spells them.
import ts from "typescript";

/** The keys that lead to a type, such as `["components", "schemas", "UserGroup", "name"]`. */
export type Place = string[];

/** An array's items and an object's index signature count as fields, under these names. */
export const ITEMS = "[]";
export const OTHER_FIELDS = "*";

export type Fields = Map<string, Field>;

export interface Field {
  optional: boolean;
  readonly: boolean;
  /** What it may hold: the members of a union, or just one. */
  shapes: Shape[];
  declaredAt: Place;
  /** Its type as it is written, if that is made of components with no intersection among them. */
  text?: string;
}

export interface Shape {
  /** Such as `a string`, `"user"` or `an object`. */
  kind: string;
  /** For a value of an `enum` or a `const`. */
  value?: string | number;
  /** The walk stops when it meets this again, as it does in a schema that refers to itself. */
  type: ts.Type;
  /** A function, because reading every level at once would never end for such a schema. */
  fields: () => Fields;
}

/** What the package exports of the generated file. */
const ROOTS = ["components", "paths"];
const FILE = "openapi.ts";
const OPTIONS = { strict: true, lib: ["lib.es5.d.ts"], types: [] };

/** The `title` opens the message if the types do not compile. */
export function readShapes(source: string, title: string): Fields {
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => (name === FILE ? source : ts.sys.readFile(name));
  const program = ts.createProgram([FILE], OPTIONS, host);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(FILE);

  // A type that does not compile is `any`, and would hide every change.
  const problems = [program.getSyntacticDiagnostics(file), program.getSemanticDiagnostics(file)];
  const messages = problems
    .flat()
    .map((it) => ts.flattenDiagnosticMessageText(it.messageText, " "));
  if (messages.length > 0) throw new Error(`${title} do not compile. ${messages[0] ?? ""}`);

  const module = file && checker.getSymbolAtLocation(file);
  const roots = ROOTS.map((name) => {
    const symbol = module && checker.tryGetMemberInModuleExports(name, module);
    if (!symbol) throw new Error(`${title} do not export \`${name}\`.`);
    return [name, plainField(checker, checker.getDeclaredTypeOfSymbol(symbol), [name])] as const;
  });
  return new Map(roots);
}

/** The fields of the object that a field holds. */
export function fieldsIn(field: Field | undefined): Fields {
  return field?.shapes[0]?.fields() ?? new Map<string, Field>();
}

function plainField(checker: ts.TypeChecker, type: ts.Type, declaredAt: Place): Field {
  // An intersection that no value fits is `never` too, but has no flag for it.
  const members = (type.isUnion() ? type.types : [type])
    .filter((member) => member !== checker.getUndefinedType())
    .filter((member) => !checker.isTypeAssignableTo(member, checker.getNeverType()));
  const isBoolean = checker.isTypeAssignableTo(checker.getBooleanType(), type);
  const shapes = members.map((member): Shape => {
    const isHalf = isBoolean && member.flags & ts.TypeFlags.BooleanLiteral;
    return {
      kind: isHalf ? "a boolean" : kindOf(checker, member),
      value: member.isStringLiteral() || member.isNumberLiteral() ? member.value : undefined,
      type: member,
      fields: () => fieldsOf(checker, member, declaredAt),
    };
  });
  return { optional: false, readonly: false, shapes, declaredAt };
}

function kindOf(checker: ts.TypeChecker, type: ts.Type): string {
  if (checker.isTupleType(type)) return `an array of ${itemsOf(checker, type).length}`;
  if (checker.isArrayType(type)) return "an array";
  if (isObject(type)) return "an object";
  if (type.flags & ts.TypeFlags.Unknown) return "anything";
  const name = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  return type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number) ? `a ${name}` : name;
}

function isObject(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.every(isObject) : !!(type.flags & ts.TypeFlags.Object);
}

function itemsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return checker.getTypeArguments(type as ts.TypeReference);
}

function fieldsOf(checker: ts.TypeChecker, type: ts.Type, declaredAt: Place): Fields {
  const fields: Fields = new Map();
  if (checker.isTupleType(type) || checker.isArrayType(type)) {
    for (const [index, item] of itemsOf(checker, type).entries()) {
      const name = checker.isTupleType(type) ? String(index) : ITEMS;
      fields.set(name, plainField(checker, item, [...declaredAt, name]));
    }
  } else if (isObject(type)) {
    for (const symbol of type.getProperties()) fields.set(symbol.name, property(checker, symbol));
    const others = type.getStringIndexType();
    if (others) {
      const field = plainField(checker, others, [...declaredAt, OTHER_FIELDS]);
      fields.set(OTHER_FIELDS, { ...field, optional: true });
    }
  }
  // openapi-typescript writes `name?: never` for what the spec does not have.
  return new Map([...fields].filter(([, field]) => !field.optional || field.shapes.length > 0));
}

/** In an intersection, a property may have several declarations. */
function property(checker: ts.TypeChecker, symbol: ts.Symbol): Field {
  const declarations = (symbol.declarations ?? []).filter(ts.isPropertySignature);
  const [first] = declarations;
  const isReadonly = (node: ts.Declaration): boolean =>
    !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  const node = declarations.length === 1 ? first?.type : undefined;
  return {
    ...plainField(checker, checker.getTypeOfSymbol(symbol), placeOf(first)),
    optional: !!(symbol.flags & ts.SymbolFlags.Optional),
    readonly: declarations.every(isReadonly),
    text: node && isMadeOfComponents(node) ? print(node) : undefined,
  };
}

function placeOf(node: ts.Node | undefined): Place {
  if (!node) return [];
  const outer = placeOf(node.parent);
  if (ts.isArrayTypeNode(node)) return [...outer, ITEMS];
  if (ts.isIndexSignatureDeclaration(node)) return [...outer, OTHER_FIELDS];
  const isNamed = ts.isPropertySignature(node) || ts.isInterfaceDeclaration(node);
  return isNamed && "text" in node.name ? [...outer, node.name.text] : outer;
}

/** The parts of an intersection can come to clash, although each of them only grows. */
function isMadeOfComponents(node: ts.Node): boolean {
  if (ts.isIntersectionTypeNode(node)) return false;
  if (ts.isTypeReferenceNode(node)) return node.getText() === "components";
  return !node.forEachChild((child) => !isMadeOfComponents(child));
}

function print(node: ts.Node): string {
  const printer = ts.createPrinter({ removeComments: true });
  return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
}
