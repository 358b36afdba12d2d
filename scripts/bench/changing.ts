// How often a listing throws while its list keeps changing. The argument is the number of listings.
import fc from "fast-check";
import { createUserGroupsClient, isTulipError } from "../../src/index.js";
import { CREDENTIALS } from "../../test/fake/endpoint.js";
import { fail } from "../run.js";

const SIZES = [500, 2_000, 5_000, 10_000, 20_000];
const REQUESTS_PER_CHANGE = 50;

const listings = Number(process.argv[2] ?? 1_000);
if (!Number.isInteger(listings) || listings < 1) fail("Give the number of listings, such as 100.");

const numbers = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
const [random] = fc.sample(numbers, { seed: 1, numRuns: 1 });
const below = (bound: number): number => Number(random?.next().value) % bound;

console.log("| Groups | Listings that threw |\n| -----: | ------------------: |");
for (const size of SIZES) {
  let threw = 0;
  for (let run = 0; run < listings; run += 1) if (!(await finishes(size))) threw += 1;
  const share = `${((100 * threw) / listings).toFixed(1)}%`;
  console.log(`| ${size.toLocaleString("en").padStart(6)} | ${share.padStart(19)} |`);
}

/** Lists a changing list once, and ends the script if a group is missed with no error. */
async function finishes(size: number): Promise<boolean> {
  const list = Array.from({ length: size }, (_, index) => String(index));
  let nextId = size;

  function fetch(request: Request): Promise<Response> {
    if (below(REQUESTS_PER_CHANGE) === 0) {
      if (below(2) === 0) list.splice(below(list.length), 1);
      else list.splice(below(list.length + 1), 0, String(nextId++));
    }
    return Promise.resolve(Response.json(pageOf(list, new URL(request.url).searchParams)));
  }

  const client = createUserGroupsClient({ baseUrl: "tulip.example", ...CREDENTIALS, fetch });
  try {
    const got = new Set((await client.paginate().toArray()).map(({ id }) => id));
    const missed = list.find((id) => Number(id) < size && !got.has(id));
    if (missed !== undefined) fail(`A listing of ${size} groups missed one, and did not throw.`);
    return true;
  } catch (caught) {
    if (isTulipError(caught, "incomplete")) return false;
    throw caught;
  }
}

function pageOf(list: string[], query: URLSearchParams): object {
  const offset = Number(query.get("offset"));
  const end = offset + Number(query.get("limit"));
  const items = list.slice(offset, end).map((id) => ({ id, name: id }));
  return { items, count: list.length, ...(end < list.length && { nextPage: `?offset=${end}` }) };
}
