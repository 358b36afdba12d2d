import { handOver, rememberPass, startHandover } from "../../src/paging/handover.js";
import { readLink } from "../../src/paging/link.js";
import { addPage, type Pass, startPass, tallyOf } from "../../src/paging/pass.js";
import { omission } from "../fake/replies.js";
import { ids, lettered } from "../harness.js";

/** Adds a page of these groups, these omitted records, and the seam that it should start with. */
function add(pass: Pass, { groups = "", omitted = "", seam = "" }) {
  const page = { items: lettered(groups), errors: [...omitted].map(omission) };
  const request = { by: "offset", offset: 0, limit: 3, extras: "" } as const;
  const visit = { request: seam ? { ...request, seam: new Set(seam) } : request, page };
  return { page, gain: addPage(pass, { ...visit, link: readLink(page, {}) }) };
}

test.each([
  ["the seam comes first", { groups: "cde" }, { seamMissed: false, repeated: false, tally: 5 }],
  ["it comes as omitted", { groups: "de", omitted: "c" }, { seamMissed: false, tally: 5 }],
  ["it does not come", { groups: "def" }, { seamMissed: true, repeated: false, tally: 6 }],
  ["it comes second", { groups: "bcd" }, { seamMissed: true, repeated: true, tally: 4 }],
  ["the page is empty", {}, { seamMissed: true, tally: 3 }],
  ["another group repeats", { groups: "cad" }, { seamMissed: false, repeated: true, tally: 4 }],
  ["a repeat leaves omissions out", { groups: "ca", omitted: "x" }, { repeated: true, tally: 3 }],
])("a pass after abc, when %s", (_, page, expected) => {
  const pass = startPass(1, 0);
  add(pass, { groups: "abc" });
  add(pass, { ...page, seam: "c" });
  expect({ ...pass, tally: tallyOf(pass) }).toMatchObject(expected);
});

test("a later pass hands over only what the caller lacks", () => {
  const handover = startHandover();
  function hand(pass: Pass, records: object) {
    const { page, gain } = add(pass, records);
    const { items, errors = [] } = handOver(handover, page, gain);
    return [ids(items).join(""), errors.map(({ details }) => details?.id).join("")];
  }
  const first = startPass(1, 0);
  expect(hand(first, { groups: "abb", omitted: "xy" })).toEqual(["ab", "xy"]);
  rememberPass(handover, first);
  expect(hand(startPass(2, 0), { groups: "acx", omitted: "byz" })).toEqual(["cx", "z"]);
  expect([...handover.omitted.keys()]).toEqual(["y", "z"]);
});
