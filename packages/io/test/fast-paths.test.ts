import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LabelNumbers } from "../src/assembly/label-numbers.js";
import { parseShortNumber } from "../src/cells/text/plain-numbers.js";
import { splitPlainRows } from "../src/cells/text/plain-rows.js";
import { readPool } from "../src/index.js";

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((own) => own.join(""));

test("plain rows are split just as the full parser splits them", () => {
  const pieces = [
    "a",
    "é1",
    ",",
    ",",
    ";",
    "\t",
    " ",
    "\u00a0",
    "\u2003",
    "\ufeff",
    "\f",
    "\n",
    '" b "',
    '""',
    '"',
  ];
  let splitCount = 0;
  fc.assert(
    fc.property(textOf(pieces, 9), fc.constantFrom(",", "\t", ";"), (text, delimiter) => {
      const rows = splitPlainRows(`${text}\n`, delimiter);
      if (!rows) return;
      splitCount++;
      const options = {
        record_delimiter: "\n",
        trim: true,
        relax_column_count: true,
        relax_quotes: true,
      };
      expect(rows).toEqual(parse(`${text}\n`, { ...options, delimiter }));
    }),
    { numRuns: 6000 },
  );
  expect(splitCount).toBeGreaterThan(2000);
});

test("a short number is exactly what Number gives, and nothing else is one", () => {
  fc.assert(
    fc.property(textOf([..."00123456789.-e"], 16), (text) => {
      const isShort = /^\d+\.?\d*$/.test(text) && text.length <= 15;
      expect(parseShortNumber(text)).toBe(isShort ? Number(text) : Number.NaN);
    }),
    { numRuns: 5000 },
  );
});

test("labels are numbered as a Map would number them", () => {
  const [numbers, known] = [new LabelNumbers(), new Map()];
  for (const label of fc.sample(textOf(["a", "b", "\0", "\x7f", "á", "aaaa"], 6), 8000)) {
    expect(numbers.find(label)).toBe(known.get(label) ?? -1);
    if (!known.has(label)) known.set(label, numbers.add(label));
  }
  expect(numbers.labels).toEqual([...known.keys()]);
});

test.each([0, 1, 2, 3])(
  "a character may span two of the pieces in which UTF-8 is checked: %i",
  async (shift) => {
    const name = "x".repeat(shift) + "😀".repeat(20_000);
    const content = Buffer.from(`source,target,weight\n${name},b,1\n`);
    const { graph } = await readPool({ name: "pool.csv", content });
    expect(graph.label(0)).toBe(name);
  },
);
