import { Graph } from "@stochmatch/graph";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import {
  edgesToXlsx,
  holdsResults,
  planToXlsx,
  readParticipants,
  readPool,
  readResults,
} from "../src/index.js";
import { allEdges, file, read, rowsOf } from "./reading.js";
import { SAMPLES } from "./samples.js";
import { raw, styled, workbook, zip } from "./workbooks.js";

const HEADER = ["source", "target", "weight"];
const POOL = [HEADER, ["a", "b", 3], ["b", "c", 9], ["c", "d", 2]];
const results = (...rows) => [["source", "target", "result"], ...rows];

describe("a cell keeps its meaning", () => {
  test.each([
    [22, 46083.41666666666, "2026-03-02 10:00"],
    [14, 46083, "2026-03-02"],
    [14, 46083.375, "2026-03-02 09:00"],
    ["dd/mm/yyyy hh:mm:ss", 46083.00034722222, "2026-03-02 00:00:30"],
    [20, 0.375, "09:00"],
    ["h:mm AM/PM", 0.5625, "13:30"],
    ["[h]:mm", 1.5, "36:00"],
    ["000", 7, "007"],
    ['0 "days"', 7, "7"],
    ["[Red]0.0", 7.25, "7.25"],
  ])("under the format %s, %d is %s", async (format, value, label) => {
    const content = workbook({ S: [HEADER, ["a", styled(1, value), 1]] }, { formats: [format] });
    expect((await read(content)).graph.label(1)).toBe(label);
  });

  test("in the dates of 1904", async () => {
    const options = { formats: [14], settings: '<workbookPr date1904="1"/>' };
    expect(await rowsOf(workbook({ S: [HEADER, ["a", styled(1, 44621), 1]] }, options))).toEqual([
      "a 2026-03-02 1",
    ]);
  });

  test.each([
    [9, 0.5, {}],
    ["0.0%", 0.5, { percent: true }],
    ['0"%"', 50, {}],
    [0, 50, {}],
  ])("as a percentage under the format %s", async (format, value, options) => {
    const rows = [
      [...HEADER, "probability (%)"],
      ["a", "b", 1, styled(1, value)],
    ];
    expect(await rowsOf(workbook({ S: rows }, { formats: [format] }), options)).toEqual([
      "a b 1 0.5",
    ]);
  });

  test("as shared, rich or escaped text", async () => {
    const strings = "<si><r><t>A&amp;</t></r><r><t>B&#128512;</t></r><rPh><t>x</t></rPh></si>";
    const rows = [HEADER, [raw('t="s"', "<v>0</v>"), "b_x0009_c ", raw("", "<f>1+1</f><v>2</v>")]];
    expect(await rowsOf(workbook({ S: rows }, { strings }))).toEqual(["A&B😀 b\tc 2"]);
  });

  test.each([
    [raw('t="e"', "<f>X</f><v>#N/A</v>"), "", /:2: the cell C2 holds the error #N\/A/],
    [raw("", "<f>A9</f><v/>"), "", /:2: the cell C2 is a formula with no stored value/],
    [raw("", "<f>A9</f><v>0</v>"), '<calcPr fullCalcOnLoad="1"/>', /C2 is a formula with no/],
  ])("and %j is an error where it is read", async (cell, settings, message) => {
    const { graph } = await read(workbook({ S: POOL }));
    const book = (rows) => file(workbook({ S: rows }, { settings }));
    await expect(readResults(graph, [book(results(["a", "b", cell]))])).rejects.toThrow(message);
    await expect(readPool(book([HEADER, ["a", "b", cell]]))).rejects.toThrow(message);
    await expect(
      readPool(
        book([
          [null, "x", "y"],
          ["a", 1, cell],
        ]),
      ),
    ).rejects.toThrow(message);
    await expect(
      readParticipants(
        graph,
        book([
          ["vertex", "budget", "capacity"],
          ["a", 1, cell],
        ]),
      ),
    ).rejects.toThrow(message);
    expect(
      (
        await readPool(
          book([
            ["source", "target", "note"],
            ["a", "b", cell],
          ]),
        )
      ).graph.edgeCount,
    ).toBe(1);
  });

  test("but a formula that gives no text is empty", async () => {
    const { graph } = await read(workbook({ S: POOL }));
    const content = workbook({ S: results(["a", "b", raw('t="str"', "<f>X</f><v></v>")]) });
    expect((await readResults(graph, [file(content)])).untested).toEqual([0]);
  });
});

test("a hidden sheet loses to a visible one, and hidden rows are mentioned", async () => {
  const old = [
    [...HEADER, "probability"],
    ["x", "y", 1, 1],
  ];
  const hidden = Object.assign(["c", "e", 4], { hidden: true });
  const content = workbook({ "Old!": old, New: [...POOL, hidden] });
  const { graph, warnings } = await read(content);
  expect(graph.edgeCount).toBe(4);
  expect(warnings).toEqual([
    expect.stringContaining('"Old" (hidden), "New", only "New"'),
    expect.stringContaining(":5: read 1 hidden row"),
  ]);
  expect(await rowsOf(content, { sheet: "old" })).toEqual(["x y 1 1"]);
});

test.each([
  ["a list", POOL],
  ["other headings", [["Mentor", "Mentee", "Fit score"], POOL[1], ["c", "b", 9], POOL[3]]],
  [
    "a matrix",
    [
      ["Who", "b", "d"],
      ["a", 3, null],
      ["c", 9, 2],
    ],
  ],
])("one workbook holds the pool as %s, the participants and each round", async (_, pool) => {
  const content = workbook({
    One: [
      [...HEADER, "probability", "priority", "result"],
      ["a", "b", 3, 1, 1, "pass"],
    ],
    People: [
      ["vertex", "budget", "capacity"],
      ["b", 1, 2],
      ["a", 1, 1],
    ],
    Pool: pool,
    Two: [
      ["Mentor", "Mentee", "Outcome"],
      ["b", "c", "fail"],
    ],
  });
  const { graph } = await read(content);
  expect(graph.edgeCount).toBe(3);
  expect((await readParticipants(graph, file(content))).participants).toHaveLength(2);
  const rounds = ["One", "Two"].map((sheet) => ({ ...file(content), sheet }));
  expect(await readResults(graph, rounds)).toMatchObject({ passed: [0], failed: [1] });
  await expect(readResults(graph, [file(content, "all.xlsx")])).rejects.toThrow(
    /^all.xlsx: .*"One".*`sheet: NAME`/,
  );
  await expect(read(content, { sheet: "Three" })).rejects.toThrow(/no sheet "Three", only "One"/);
});

test("more rows than a call can take arguments are read", async () => {
  const rows = Array.from({ length: 140_000 }, (_, row) => [row, row + 1]);
  const { graph } = await read(workbook({ S: [["source", "target"], ...rows] }));
  expect([graph.edgeCount, graph.label(140_000)]).toEqual([140_000, "140000"]);
});

describe("a workbook that we write", () => {
  const graph = Graph.fromEdges([
    { source: "007", target: "1.10", weight: 1.234, probability: 0.5 },
    { source: "7", target: "=1+1" },
  ]);

  test("has labels as text, and a list of results", async () => {
    const parts = unzipSync(await planToXlsx({ graph }, [0, 1]));
    const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]);
    expect(sheet).toContain('<c r="A2" s="1" t="inlineStr"><is><t>007</t></is></c>');
    expect(sheet).toContain('<c r="C2"><v>1.234</v></c>');
    expect(sheet).toMatch(/type="list"[^>]*sqref="F2:F3"><formula1>"pass,fail"/);
  });

  test("may be overwritten until it has a result, or a spreadsheet saves it", async () => {
    const empty = await planToXlsx({ graph }, [0, 1]);
    const filled = await planToXlsx({ graph }, [0, 1], new Map([[1, false]]));
    const saved = zip({ ...unzipSync(empty), "docProps/app.xml": "<Properties/>" });
    const holds = await Promise.all(
      [empty, filled, saved].map((bytes) => holdsResults(file(bytes))),
    );
    expect(holds).toEqual([false, true, true]);
    expect(await readResults(graph, [file(filled)])).toMatchObject({ failed: [1], untested: [0] });
  });

  test("reads back with any labels", async () => {
    const unit = fc.constantFrom(..."=#'<&\"\t\r\n 07.é😀\u001b", "_x000D_", "1.234");
    const label = fc.string({ unit, minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(label, { minLength: 3, maxLength: 3 }), async ([a, b, c]) => {
        const edges = [
          { source: a, target: b, weight: 1.234 },
          { source: c, target: b },
        ];
        const pool = {
          graph: Graph.fromEdges(edges),
          extraColumns: [{ name: "note", values: [c, "1.234"] }],
        };
        expect(allEdges(await read(await edgesToXlsx(pool)))).toEqual(allEdges(pool));
      }),
    );
  });

  test("reads back as an exchange", async () => {
    const pool = await read(SAMPLES["kep-json"], { exchange: true });
    expect(allEdges(await read(await edgesToXlsx(pool), { exchange: true }))).toEqual(
      allEdges(pool),
    );
    const plan = await planToXlsx(pool, [1], new Map([[1, true]]));
    expect(await readResults(pool, [file(plan)])).toMatchObject({ passed: [1], warnings: [] });
  });
});
