import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { readResults } from "../src/index.js";
import { allEdges, file, read, rowsOf } from "./reading.js";
import { KEP_SCHEMA_2, SAMPLES } from "./samples.js";
import { zip } from "./workbooks.js";

test.each([
  ["# made today\na b {}\nb c {}", ["a b 1", "b c 1"]],
  ["New York,Boston,{'weight': np.float64(2.5), 'p': 0.5}", ["New York Boston 2.5 0.5"]],
  ["a b {'source': 'web', 'cost': 4}", ["a b 4"]],
  ['{"source": "a", "target": "b", "weight": 2}', ["a b 2"]],
  ['["a", "b", 2]\n\n["b", "c", 3]', ["a b 2", "b c 3"]],
])("%j is read", async (content, rows) => {
  expect(await rowsOf(content)).toEqual(rows);
});

test("NetworkX's other attributes travel, whatever they hold", async () => {
  const [edge] = allEdges(await read(`a b {'note': "it's: a, b}", 'at': (1, 2), 'none': None}`));
  expect(edge.attributes).toEqual({ note: "it's: a, b}", at: "(1, 2)", none: "" });
});

test("JSON Lines holds exchanges and results too", async () => {
  const lines = (...records) => records.map((record) => JSON.stringify(record)).join("\n");
  const pool = await read(lines({ donor: 1, patient: 2 }, { donor: 2, patient: 1 }), {
    exchange: true,
  });
  expect(
    (await readResults(pool, [file(lines({ donor: 2, patient: 1, result: true }))])).passed,
  ).toEqual([1]);
});

test.each([
  ["kep-xml", SAMPLES["kep-xml"], "3"],
  ["kidney-solver", `${SAMPLES["kidney-solver"]}1 1\n0 1 7\n-1 -1 -1\n`, "altruist-0"],
])("%s has its altruist, who gives in an exchange", async (_, content, source) => {
  expect((await read(content)).notes.join()).toContain("Left out 1 altruist");
  const exchange = await read(content, { exchange: true });
  expect(allEdges(exchange).at(-1)).toEqual({ source, target: "1", weight: 7, partner: null });
  expect(exchange.warnings).toEqual([]);
});

test.each([
  ["a b {'weight': 1}\nb c d {'weight': 1}", /:2: expected "U V/],
  ["a b {'weight': 1}\nb c {}", /:2: the weight is empty/],
  [`${SAMPLES["json-lines"]}{"source": `, /:3: .* is not valid JSON/],
  [`${SAMPLES["kidney-solver"]}1 2\n0 1 7\n-1 -1 -1\n`, /:8: the header promises 2 arcs/],
  [
    SAMPLES["kep-xml"].replace("<score>4", "<score>x"),
    /donor 2: "1" needs a recipient and a finite score/,
  ],
  ['<?xml version="1.0"?>\n<plist/>', /this is XML, but no kidney exchange/],
  ['<?xml version="1.0"?>\n<graphml xmlns="x">', /this is GraphML.*as CSV/],
  ["data:\n  '1':\n    sources: [1]\n    matches:\n    - recipient: 2\n", /this is YAML.*JSON/],
  ["---\n- source: a\n  target: b\n", /this is YAML/],
  ["graph [\n  node [\n", /this is GML/],
  [gzipSync(Buffer.from("a,b,1")), /compressed with gzip.*Unpack/],
  [Buffer.from("BZh91AY&SY"), /compressed with bzip2/],
  [Buffer.from("d0cf11e0a1b11ae100", "hex"), /old xls workbook.*save it as xlsx/],
  [zip({ mimetype: "x", "content.xml": "<a/>" }), /ods spreadsheet.*save it as xlsx/],
  [zip({ "pool.csv": "a,b,1" }), /zip archive.*Unpack/],
])("case %# is refused, with what it is or where it fails", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("tables that start like other formats stay tables", async () => {
  expect(await rowsOf("Pool: May\nNote:\nsource,target\n<a>,b")).toEqual(["<a> b 1"]);
  expect(await rowsOf("<a>,b,1\n[c],{d},2")).toHaveLength(2);
});

test("cPRA that never passes 1 draws a warning where it runs to 100", async () => {
  const fractions = KEP_SCHEMA_2.replace(":50", ":0.5").replace(":90", ":1");
  expect((await read(fractions)).warnings).toEqual([
    expect.stringContaining("every cPRA is at most 1"),
  ]);
  expect((await read(KEP_SCHEMA_2)).warnings).toEqual([]);
});
