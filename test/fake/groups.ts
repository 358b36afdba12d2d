import type { components } from "../../generated/openapi.js";

export type Group = components["schemas"]["UserGroup"];

const AREAS = ["Assembly", "Machining", "Paint shop", "Packaging", "Warehouse", "Welding", "R&D"];
const ROLES = ["operators", "supervisors", "quality inspectors", "technicians", "safety wardens"];
const SHIFTS = ["day", "evening", "night"];
const ID_LETTERS = "23456789ABCDEFGHJKLMNPQRSTWXYZabcdefghijkmnopqrstuvwxyz";
const CREATED = { at: "2022-11-21T07:59:10Z", by: { type: "user", id: makeId(-1) } } as const;

/** Made-up factory groups, the same on every run. */
export function makeGroups(length: number, from = 0): Group[] {
  return Array.from({ length }, (_, index) => makeGroup(from + index));
}

/** The one place that builds a group. When the spec requires another field, add it here. */
export function makeGroup(number: number): Group {
  return {
    ...identify(number),
    assignedUsersCount: 3 + ((number * 7) % 38),
    created: CREATED,
    lastModified: CREATED,
  };
}

/** A group whose ID, and name, a test has chosen. */
export function groupWithId(id: string): Group {
  return { ...makeGroup(0), id, name: id };
}

export function archive(group: Group): Group {
  return { ...group, archived: { ...CREATED, at: "2024-06-28T16:00:00Z" } };
}

function identify(number: number): Pick<Group, "id" | "name"> & { description: string } {
  if (number === 0) {
    const description = "Services and repairs the machines on every line.";
    return { id: "78M2aGebq5MjhKafN", name: "Machine maintenance team", description };
  }
  const [area, role, shift] = [AREAS, ROLES, SHIFTS].map((words) => words[number % words.length]);
  const plant = Math.ceil(number / (AREAS.length * ROLES.length * SHIFTS.length));
  const name = [[area, role].join(" "), [shift, "shift"].join(" "), `plant ${plant}`].join(", ");
  return { id: makeId(number), name, description: `Everyone on the roster for: ${name}.` };
}

/** 17 characters, like the reference page's IDs. The generator has a long period, so they differ. */
function makeId(number: number): string {
  let state = number + 2;
  return Array.from({ length: 17 }, () => {
    state = (state * 48_271 + 11) % 2_147_483_647;
    return ID_LETTERS.charAt(state % ID_LETTERS.length);
  }).join("");
}
