import { idFilter } from "../../src/index.js";

test.each([
  [["a"], "id eq 'a'"],
  [["a", "b"], "id eq 'a' or id eq 'b'"],
  [new Set(["o'neil's"]), "id eq 'o''neil''s'"],
  [["x' or id eq 'y"], "id eq 'x'' or id eq ''y'"],
])("%p becomes %s", (ids, filter) => {
  expect(idFilter(ids)).toBe(filter);
});

test("refuses an empty list, which would select every group", () => {
  expect(() => idFilter([])).toThrow(RangeError);
});

test.each([["abc"], [[1]], [["a", undefined]], [undefined]])("refuses %p", (ids) => {
  expect(() => idFilter(ids as never)).toThrow(TypeError);
  expect(() => idFilter(ids as never)).toThrow("ids");
});
