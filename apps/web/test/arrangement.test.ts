import { expect, test } from "vitest";
import { arrange, holdStill } from "../src/views/table/arrangement.ts";

const rows = ["a10 x", "a9 y", "a9 x"].map((id, at) => ({ id, weight: [5, 20, 5][at] }));
const idsOf = (lines) => lines.map(({ id, group }) => id ?? `[${group}]`);

test("numbers sort by size and names as people do, and ties keep their order either way", () => {
  expect(idsOf(arrange(rows, { sortBy: ({ id }) => id }))).toEqual(["a9 x", "a9 y", "a10 x"]);
  const byWeight = { sortBy: ({ weight }) => weight };
  expect(idsOf(arrange(rows, byWeight))).toEqual(["a10 x", "a9 x", "a9 y"]);
  expect(idsOf(arrange(rows, { ...byWeight, isDescending: true }))).toEqual([
    "a9 y",
    "a10 x",
    "a9 x",
  ]);
});

test("a row is listed under each of its groups", () => {
  const lines = arrange(rows.slice(1), { groupsOf: ({ id }) => id.split(" ") });
  expect(idsOf(lines)).toEqual(["[a9]", "a9 y", "a9 x", "[x]", "a9 x", "[y]", "a9 y"]);
  expect(new Set(lines.map(({ key }) => key)).size).toBe(lines.length);
});

test("rows that are shown keep their places, and newcomers go to the end", () => {
  const shown = arrange(rows, {});
  const fresh = arrange([{ id: "new" }, ...rows.slice(1)], {});
  expect(idsOf(holdStill(shown, fresh, () => true))).toEqual(["a10 x", "a9 y", "a9 x", "new"]);
  expect(holdStill(shown, fresh, (id) => id === "new")).toBe(fresh);
});
