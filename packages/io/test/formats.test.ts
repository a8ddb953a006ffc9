import { fromGraphology, Graph, toGraphology } from "@stochmatch/graph";
import fc from "fast-check";
import { zipSync } from "fflate";
import Graphology from "graphology";
import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import {
  edgesToCsv,
  holdsResults,
  poolToDimacs,
  poolToJson,
  readLimits,
  readResults,
} from "../src/index.js";
import { allEdges, file, read, rowsOf } from "./reading.js";
import { KEP_SCHEMA_2, SAMPLES } from "./samples.js";
import { workbookParts, zip } from "./workbooks.js";

test.each([
  ["table", ["a b 1.5 0.45", "b c 2 0.5"]],
  ["json", ["a 7 1.234 0.5", "7 c 2 1"]],
  ["matrix", ["a x 1.5", "b y 2"]],
  ["json-lines", ["a 7 1.5", "7 c 2"]],
  ["networkx", ["0 1 3", "1 2 9"]],
  ["kep-xml", ["0 1 3", "1 2 4"]],
  ["dimacs", ["1 2 5", "2 3 7"]],
  ["matrix-market", ["2 1 1.5", "3 2 -20"]],
  ["preflib", ["1 2 3", "2 3 4"]],
  ["kidney-solver", ["0 1 3", "1 2 4"]],
  ["glasgow", ["0 1 3 0.5184", "1 2 4 0.3024"]],
  ["kep-json", ["0 1 6 0.5184", "1 2 4 0.3024"]],
])("%s is recognized and read, also from Windows", async (format, rows) => {
  const windows = Buffer.from(`\ufeff${SAMPLES[format].replaceAll("\n", "\r\n")}`, "utf16le");
  expect((await read(windows)).format).toBe(format);
  expect(await rowsOf(windows)).toEqual(rows);
  expect(await rowsOf(SAMPLES[format], { format })).toEqual(rows);
});

test.each([
  "json",
  "dimacs",
  "matrix-market",
  "preflib",
  "kidney-solver",
  "glasgow",
  "kep-json",
  "kep-xml",
])("%s that is cut short at any line is refused", async (format) => {
  const lines = SAMPLES[format].trim().split("\n");
  for (let kept = 1; kept < lines.length; kept++) {
    await expect(read(lines.slice(0, kept).join("\n"), { format })).rejects.toMatchObject({
      code: "INVALID_FILE",
    });
  }
});

describe("kidney exchanges", () => {
  test("name each arc's best donor, and count the altruists", async () => {
    const pool = await read(SAMPLES["kep-json"]);
    expect(allEdges(pool).map(({ attributes }) => Object.values(attributes))).toEqual([
      ["donor d0 to patient 1", "donor better to patient 0"],
      ["donor d1 to patient 2", "donor d2 to patient 1"],
    ]);
    expect(pool.notes.join()).toContain("Left out 1 altruist:");
    const beside = { sibling: () => file("2 0\n-1 -1 -1"), failureModel: 0.1 };
    expect((await read(SAMPLES["kidney-solver"], beside)).notes.join()).toContain("2 altruists");
  });

  test("cPRA runs to 100 in the second JSON layout, and to 1 in the first", async () => {
    expect(await rowsOf(KEP_SCHEMA_2)).toEqual(["0 1 3 0.5184", "1 2 4 0.3024"]);
    await expect(read(SAMPLES["kep-json"].replace("0.9", "90"))).rejects.toThrow(
      /recipient 3: "2" has the PRA "90"/,
    );
  });
});

describe("JSON", () => {
  test.each([
    [[{ from: "a", to: "b", score: 2 }], ["a b 2"]],
    [[["a", "b", 2, 0.5]], ["a b 2 0.5"]],
    [[[1, 2, { weight: 3 }]], ["1 2 3"]],
    [
      { nodes: [{ name: "x" }, { name: "y" }], links: [{ source: 1, target: 0, value: 4 }] },
      ["y x 4"],
    ],
    [{ links: [{ source: { id: "#a" }, target: { id: "'=b" } }] }, ["#a '=b 1"]],
    [[], []],
  ])("%j is read", async (document, rows) => {
    expect(await rowsOf(JSON.stringify(document))).toEqual(rows);
  });

  test.each([
    [
      '[{"source": "a", "target": "b", "weight": 1},\n{"source": "b", "target": "c"}]',
      /edge 2: the weight is empty/,
    ],
    ['[{"source": "a", "target": "b"}, 5]', /edge 2: the source is missing/],
    ['[{"source": 12345678901234567890, "target": 1}]', /edge 1: the source .* below 2\^53/],
    [
      '[\n{"source": "a", "target": "b"},\n{"weight": NaN, "source": "a", "target": "c"}\n]',
      /:3: this is not valid JSON/,
    ],
    ['{"directed": true, "links": []}', /directed: true.*directed: false/],
    ['{"vertices": []}', /expected a list of edges/],
  ])("%j is refused", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

test("a general matrix is rows against columns, unless it is said to hold arcs", async () => {
  const matrix = "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n1 2\n2 1\n";
  expect(await rowsOf(matrix)).toEqual([
    "row:1 column:1 1",
    "row:1 column:2 1",
    "row:2 column:1 1",
  ]);
  expect(await rowsOf(matrix, { directed: true })).toEqual(["1 2 2"]);
  await expect(read(matrix.replace("pattern", "complex"))).rejects.toThrow(
    /:1: expected a coordinate matrix/,
  );
});

describe("a workbook", () => {
  const workbook = (sheets) =>
    writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const pool = [
    ["Spring round"],
    [],
    ["From", "To", "Weight", "Prob"],
    ["007", 7, 1.234, "45%"],
    [7, "=x", "2,5", 0.5],
  ];

  test("gives pools, results and limits, each from the sheet that has their headings", async () => {
    const content = await workbook({
      Notes: [["read me"]],
      Pool: pool,
      Done: [
        ["source", "target", "result"],
        [7, "007", true],
        ["=x", 7, 0],
      ],
      Slots: [
        ["vertex", "budget"],
        [7, 2],
      ],
    });
    expect(await rowsOf(content)).toEqual(["007 7 1.234 0.45", "7 =x 2.5 0.5"]);
    const { graph, warnings } = await read(content);
    expect(warnings).toEqual([
      expect.stringContaining('only "Pool" was read'),
      expect.stringContaining('"7" and "007"'),
    ]);
    expect(await readResults(graph, [file(content)])).toMatchObject({ passed: [0], failed: [1] });
    expect([...(await readLimits(graph, file(content))).limits]).toEqual([["7", 2]]);
    expect(await holdsResults(file(content))).toBe(true);
  });

  test("tells text with a thousands point from a number with three decimals", async () => {
    const content = await workbook({ Pool: [...pool, ["a", "b", "12.000", 1]] });
    await expect(read(content)).rejects.toThrow(
      /:6: the weight "12.000" is 12 with `decimal: "point"/,
    );
    expect([...(await read(content, { decimal: "comma" })).graph.weights]).toEqual([
      1.234, 2.5, 12_000,
    ]);
  });

  test("with two pools asks which, and names the row of a bad cell", async () => {
    const content = await workbook({ May: pool, June: [...pool, ["a", "b", "heavy", 1]] });
    await expect(read(content)).rejects.toThrow(/"May", "June". Choose one with `sheet/);
    await expect(read(content, { sheet: "June" })).rejects.toThrow(/:6: the weight "heavy"/);
    await expect(read(content.subarray(0, 900))).rejects.toThrow(/no readable xlsx workbook/);
  });
});

describe("limits", () => {
  function farOffCell() {
    const sheet = '<sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    return zip({ ...workbookParts({ S: [] }), "xl/0.xml": sheet });
  }

  /** A small archive whose directory claims that its one file is huge. */
  function overstatedZip() {
    const bytes = Buffer.from(zipSync({ "a.xml": new Uint8Array(2 ** 19) }, { level: 0 }));
    bytes.writeUInt32LE(2 ** 31, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  }

  test.each([
    ["vertices", "4000000000 1\n0 1 1\n-1 -1 -1", /5,000,000 vertices/],
    ["edges", "p edge 2 20000001\n", /20,000,000 edges/],
    [
      "rows",
      "%%MatrixMarket matrix coordinate real general\n4000000000 1 1\n",
      /5,000,000 vertices/,
    ],
    ["pairs", "Nr_Pairs = 4000000000\nNr_NDD = 0\nNr_Arcs = 0\n", /5,000,000 vertices/],
    ["alternatives", "# NUMBER ALTERNATIVES: 4000000000\n", /5,000,000 vertices/],
    ["a line", `a,b,1\n${"x".repeat(2 ** 20 + 1)}`, /:2: a line may have at most 1 MiB/],
    ["nesting", `[\n${"[".repeat(64)}`, /:2: JSON may be nested at most 64/],
    ["a file", new Uint8Array(2 ** 30 + 1), /1 GiB/],
    ["unpacking", overstatedZip(), /unpack to at most 256 MiB/],
    ["a far-off cell", farOffCell(), /too many cells/],
    ["nesting in XML", `<data>${"<a>".repeat(64)}`, /XML may be nested at most 64/],
    ["nesting in JSON Lines", `["a", "b"]\n${"[".repeat(65)}`, /:2: JSON may be nested at most 64/],
    ["a line of NetworkX's", `a b {}\n${"x".repeat(2 ** 20 + 1)}`, /:2: a line may have at most/],
    ["joined altruists", "1 0\n-1 -1 -1\n5000000 0\n-1 -1 -1", /:3: .*5,000,000 vertices/],
  ])("on %s", async (_, content, message) => {
    await expect(read(content)).rejects.toMatchObject({
      code: "TOO_LARGE",
      message: expect.stringMatching(message),
    });
  });

  test("brackets in a JSON string are not nesting, and its lines may be long", async () => {
    const label = `\\"${"[".repeat(2 ** 20)}`;
    expect((await read(JSON.stringify([{ source: label, target: "b" }]))).graph.label(0)).toBe(
      label,
    );
  });
});

describe("what is written reads back", () => {
  const text = fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 });
  const pools = fc
    .uniqueArray(fc.oneof(text, fc.constantFrom("__proto__", "-1", "1")), { minLength: 2 })
    .chain((labels) => {
      const end = fc.constantFrom(...labels);
      const weight = fc.double({ noNaN: true, noDefaultInfinity: true }).map((w) => w + 0);
      const edge = fc.record({
        source: end,
        target: end,
        weight,
        probability: fc.nat(1000).map((p) => p / 1000),
        note: text,
      });
      const selector = ({ source, target }) => JSON.stringify([source, target].sort());
      return fc
        .uniqueArray(
          edge.filter(({ source, target }) => source !== target),
          { selector, minLength: 1 },
        )
        .map((edges) => ({
          graph: Graph.fromEdges(edges, { vertices: labels }),
          extraColumns: [{ name: "__proto__", values: edges.map(({ note }) => note) }],
        }));
    });

  test.each([
    ["CSV", edgesToCsv],
    ["JSON", poolToJson],
  ])("from %s, with other columns", async (_, write) => {
    await fc.assert(
      fc.asyncProperty(pools, async (pool) => {
        expect(allEdges(await read([...write(pool)].join("")))).toEqual(allEdges(pool));
      }),
    );
  });

  test("from DIMACS, up to labels", async () => {
    await fc.assert(
      fc.asyncProperty(pools, async (pool) => {
        const { vertexCount, sources, targets, weights } = pool.graph;
        expect((await read([...poolToDimacs(pool)].join(""))).graph).toMatchObject({
          vertexCount,
          sources,
          targets,
          weights,
        });
      }),
    );
  });

  test("from graphology, and from its export", async () => {
    // graphology keeps its neighbours in plain objects, so it cannot hold this key.
    await fc.assert(
      fc.asyncProperty(
        pools.filter(({ graph }) => graph.vertexOf("__proto__") === -1),
        async ({ graph }) => {
          const network = Graphology.from(toGraphology(graph));
          expect(allEdges({ graph: fromGraphology(network) })).toEqual(allEdges({ graph }));
          const pool = await read(JSON.stringify(network.export()));
          expect([pool.graph.vertexCount, allEdges(pool)]).toEqual([
            graph.vertexCount,
            allEdges({ graph }),
          ]);
        },
      ),
    );
    const directed = new Graphology();
    directed.mergeEdge("a", "b");
    expect(() => fromGraphology(directed)).toThrow(/1 directed edges/);
  });
});
