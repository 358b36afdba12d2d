// Every history of one or two changes to 8 groups, while they are listed in pages of 3.
import { clientOn, drain, lettered } from "../harness.js";

/** A list is a string, with a letter for each group. */
const ORIGINAL = "abcdefgh";
const BEFORE_REQUEST = [2, 3, 4];

type Change = (list: string, newcomer: string) => string[];
const places = (length: number) => [...Array(length).keys()];
const without = (list: string, at: number) => list.slice(0, at) + list.slice(at + 1);

const add: Change = (list, id) =>
  places(list.length + 1).map((at) => list.slice(0, at) + id + list.slice(at));
const remove: Change = (list) => places(list.length).map((at) => without(list, at));
const move: Change = (list) =>
  [...list].flatMap((id, at) => add(without(list, at), id)).filter((moved) => moved !== list);

/** Each step gives the list that the server holds from that request on. */
type History = { from: number; list: string }[];

function historiesOf(changes: Change[]): History[] {
  const steps = (list: string, earliest: number, newcomer: string) =>
    BEFORE_REQUEST.filter((from) => from >= earliest).flatMap((from) => {
      // Two moves can give the same list, as when neighbours swap.
      const lists = new Set(changes.flatMap((change) => change(list, newcomer)));
      return [...lists].map((changed) => ({ from, list: changed }));
    });
  return steps(ORIGINAL, 2, "X").flatMap((first) => [
    [first],
    ...steps(first.list, first.from, "Y").map((second) => [first, second]),
  ]);
}

type Server = (query: URLSearchParams, number: number) => object;

function serverOf(history: History, counts: boolean): Server {
  return (query, number) => {
    const list = history.findLast(({ from }) => from <= number)?.list ?? ORIGINAL;
    const offset = Number(query.get("offset"));
    const end = offset + Number(query.get("limit"));
    return {
      items: lettered(list.slice(offset, end)),
      count: counts ? list.length : undefined,
      nextPage: end < list.length ? `?offset=${end}` : undefined,
    };
  };
}

/** A walk depends on nothing but its pages, so histories that serve the same pages share one. */
function createWalker(concurrency: number) {
  const askedAfter = new Map<string, URLSearchParams>();
  const endedAfter = new Map<string, Awaited<ReturnType<typeof drain>>>();

  function recall(server: Server, served = "", number = 1) {
    const query = askedAfter.get(served);
    if (!query) return endedAfter.get(served);
    return recall(server, served + JSON.stringify(server(query, number)), number + 1);
  }

  async function walk(server: Server) {
    let served = "";
    const { client } = clientOn((query, number) => {
      askedAfter.set(served, query);
      served += JSON.stringify(server(query, number));
      return server(query, number);
    });
    const outcome = await drain(client.paginate({ limit: 3 }, { concurrency }));
    endedAfter.set(served, outcome);
    return outcome;
  }
  return (server: Server) => recall(server) ?? walk(server);
}

test.each([
  ["additions, removals and moves, with count", [add, remove, move], true, 1, 26_532],
  ["additions and removals, with no count", [add, remove], false, 1, 1797],
  ["additions and removals, with count, reading ahead", [add, remove], true, 4, 1797],
  ["additions and removals, with no count, reading ahead", [add, remove], false, 4, 1797],
])(
  "gives every lasting group once, and no error, through all %s",
  async (_, changes, counts, concurrency, length) => {
    const histories = historiesOf(changes);
    const walk = createWalker(concurrency);
    const failures: unknown[] = [];
    for (const history of histories) {
      const { got, error } = await walk(serverOf(history, counts));
      const lasting = [...ORIGINAL].filter((id) => history.every(({ list }) => list.includes(id)));
      const whole = lasting.every((id) => got.includes(id)) && new Set(got).size === got.length;
      if (error || !whole) failures.push({ history, got: got.join(""), error: error?.message });
    }
    expect(histories).toHaveLength(length);
    expect({ failed: failures.length, first: failures[0] }).toEqual({ failed: 0 });
  },
);
