// Words Redocly's failed checks as differences, each once. It judges nothing itself.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { ARAZZO } from "../run.js";
import type { Step } from "./respect.js";

/** A fault in a schema check: its keyword and wording, and later a `>` before the line at fault. */
const FAULT = /^ *(?<keyword>[A-Z][A-Z ]+) (?<wording>[a-z].*)[^]*?^ *> *(?<line>\d+) \|/gm;

/** A value in a page, and the way to it, such as `["page", "items", "[]", "name"]`. */
interface Field {
  path: string[];
  value: unknown;
}

interface Fault extends Field {
  problem: string;
}

export function differences(steps: Step[]): string[] {
  const faults: Fault[] = [];
  const others = new Set<string>();
  for (const step of steps) {
    for (const { check, message } of step.failures) {
      const inPage = check === "schema check" && step.status === 200;
      const found = inPage ? readFaults(message, step.body) : [];
      if (found.length === 0) others.add(describeCheck(step, check, message));
      faults.push(...found);
    }
  }
  return [...describeFaults(faults), ...others];
}

function describeCheck({ id, status, body }: Step, check: string, message: string): string {
  const json = JSON.stringify(body) ?? "no JSON";
  const answer = status === 200 ? "" : ` Got a ${String(status)} with ${json}`;
  if (status === 429 || Number(status) >= 500)
    return `Step ${id} may pass on another run.${answer}`;
  if (check === "success criteria check") return `Step ${id} failed. ${expectation(id)}${answer}`;
  if (check === "status code check") return `The spec lacks a status.${answer}`;
  // Redocly finds fault with each member of a union in turn, so the body itself says more.
  if (check === "schema check" && status !== 200) return `No schema in the spec fits.${answer}`;
  const [firstLine = ""] = message.trim().split("\n");
  return `Step ${id} failed. ${firstLine.trim()}`;
}

function expectation(id: string): string {
  const { workflows } = parse(readFileSync(ARAZZO, "utf8")) as {
    workflows: { steps: { stepId: string; description?: string }[] }[];
  };
  const step = workflows.flatMap(({ steps }) => steps).find(({ stepId }) => stepId === id);
  return step?.description ?? `See its criteria in ${ARAZZO}.`;
}

function readFaults(message: string, body: unknown): Fault[] {
  const fields = fieldsByLine({ path: ["page"], value: body });
  return Array.from(message.matchAll(FAULT), ({ groups = {} }) => {
    const { keyword, wording = "", line } = groups;
    const { path = [], value } = fields[Number(line) - 1] ?? {};
    const name = /["'](.*)["']/.exec(wording)?.[1] ?? "";
    if (keyword === "REQUIRED")
      return { path: [...path, name], value: undefined, problem: "is missing" };
    if (keyword === "UNEVALUATEDPROPERTIES") {
      const inner: unknown = Reflect.get(Object(value), name);
      return { path: [...path, name], value: inner, problem: "is not in the spec" };
    }
    if (keyword !== "ENUM") return { path, value, problem: wording };
    return { path, value: undefined, problem: `is ${JSON.stringify(value)}, which its enum lacks` };
  });
}

/** The field that each line belongs to, when a value is written as indented JSON. */
function fieldsByLine(field: Field): Field[] {
  const { path, value } = field;
  const entries = typeof value === "object" && value ? Object.entries<unknown>({ ...value }) : [];
  if (entries.length === 0) return [field];
  const inner = entries.flatMap(([key, item]) =>
    fieldsByLine({ path: [...path, Array.isArray(value) ? "[]" : key], value: item }),
  );
  return [field, ...inner, field];
}

/** A fault that many groups have is one difference, and so is that of a schema with several uses. */
function describeFaults(faults: Fault[]): string[] {
  const merged = new Map<string, { places: Set<string>; first: Fault }>();
  for (const fault of faults) {
    const key = [fault.path.at(-1), fault.problem].join();
    const entry = merged.get(key) ?? { places: new Set<string>(), first: fault };
    entry.places.add(fault.path.join(".").replaceAll(".[]", "[]"));
    merged.set(key, entry);
  }
  return Array.from(merged.values(), ({ places, first: { problem, value } }) => {
    const example = value === undefined ? "" : ` Got ${JSON.stringify(value)}`;
    return `${[...places].join(" or ")} ${problem}.${example}`;
  });
}
