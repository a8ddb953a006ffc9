import { Graph } from "@stochmatch/graph";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  edgeRecords,
  edgesToCsv,
  holdsResults,
  planToCsv,
  readLimits,
  readPlan,
  readPool,
  readResults,
} from "../src/index.js";
import { allEdges, file, read } from "./reading.js";
import { SAMPLES } from "./samples.js";

const graph = Graph.fromEdges(
  [
    ["a", "b"],
    ["b", "007"],
    ["007", "Zoë"],
    ["Zoë", "=1+1"],
  ].map(([source, target]) => ({ source, target })),
);
const HEADER = "source,target,result\n";
const results = (...contents) =>
  readResults(
    graph,
    contents.map((content, index) => file(content, `round${index + 1}.csv`)),
  );

test("a plan has a priority and an empty result, and guards formulas", () => {
  expect([...planToCsv({ graph }, [3, 0])]).toEqual([
    "source,target,weight,probability,priority,result\n",
    "Zoë,'=1+1,1,1,1,\n",
    "a,b,1,1,2,\n",
  ]);
});

test("a pool's own result column cannot be taken for the plan's", () => {
  const extraColumns = [{ name: "Result", values: ["pass"] }];
  const [header] = planToCsv({ graph, extraColumns }, [0]);
  expect(header).toBe("source,target,weight,probability,pool_Result,priority,result\n");
});

test.each([
  ["pass", "fail"],
  ["YES", "No"],
  ["True", "FALSE"],
  ["1", "0"],
])("%s and %s are results, in any order and direction", async (pass, fail) => {
  const content = `${HEADER}Zoë,007,${pass}\n007,b,\nb,a,${fail}`;
  expect(await results(content)).toEqual({ passed: [2], failed: [0], untested: [1], warnings: [] });
});

test("rounds add up, and a blank does not undo a result", async () => {
  const both = await results(`${HEADER}a,b,pass\nb,007,`, `${HEADER}a,b,\nb,007,fail`);
  expect(both).toMatchObject({ passed: [0], failed: [1], untested: [] });
});

test("labels survive what spreadsheets do to them", async () => {
  expect((await results(`${HEADER}ZoÃ«,=1+1,pass\nZoe\u0308,007,pass`)).passed).toEqual([2, 3]);
});

test.each([
  [[`${HEADER}a,007,pass`], /round1.csv:2: the pool has no edge between "a" and "007"/],
  [[`${HEADER}a,nobody,`], /:2: "nobody" is not in the pool/],
  [[`${HEADER}b,7,pass`], /Did a spreadsheet change "007"/],
  [[`${HEADER}a,b,Positive`], /:2: "Positive" is ambiguous/],
  [[`${HEADER}a,b,maybe`], /:2: "maybe" is not a result/],
  [[`${HEADER}a,b,pass`, `${HEADER}\nb,a,fail`], /round2.csv:3: .* passed on line 2 of round1.csv/],
  [["source,target,weight\na,b,1"], /no "result" column/],
  [['{"tests": [{"source": "a", "target": "x"}]}'], /test 1: "x" is not in the pool/],
])("%j is refused", async (contents, message) => {
  await expect(results(...contents)).rejects.toThrow(message);
});

test("a JSON plan reads back, with results if they are added", async () => {
  const tests = edgeRecords({ graph }, [2, 0]);
  expect((await readPlan(graph, file(JSON.stringify({ tests })))).edges).toEqual([2, 0]);
  const filled = JSON.stringify({
    tests: [
      { ...tests[0], result: true },
      { ...tests[1], result: "fail" },
    ],
  });
  expect(await results(filled)).toMatchObject({ passed: [2], failed: [0] });
});

test.each([
  [`${HEADER}a,b,\n`, false],
  ["source,target,weight\na,b,1\n", false],
  ["some notes", false],
  ["<!doctype html>\n<p>This gives the same result. Or not.</p>", false],
  ["", false],
  [`${HEADER}x,y,\nx,z,positive\n`, true],
  [Buffer.from("\ufeffSource;Target;Result\r\na;b;pass", "utf16le"), true],
  [`${HEADER}a,b,,pass\n`, true],
  [`${HEADER}"a,b,pass\n`, true],
  ['{"tests": [{"result": false}]}', true],
  ['{"tests": [{"result": "pass"', true],
])("holdsResults(%j) is %s", async (content, expected) => {
  expect(await holdsResults(file(content))).toBe(expected);
});

test("any pool, and any plan of it, reads back as it was written", async () => {
  const unit = fc.oneof(
    fc.constantFrom(..."=+-@'\",;|#\t\n 07aé\u001b"),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
  );
  const label = fc.oneof(
    fc.string({ unit, minLength: 1, maxLength: 5 }),
    fc.constantFrom("__proto__", "source"),
  );
  const edge = fc.record({
    source: label,
    target: label,
    weight: fc
      .oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constant(1.234))
      .map((w) => w + 0),
    probability: fc.double({ min: 0, max: 1, noNaN: true }),
  });
  const edges = fc.uniqueArray(
    edge.filter(({ source, target }) => source !== target),
    { selector: ({ source, target }) => JSON.stringify([source, target].sort()) },
  );
  await fc.assert(
    fc.asyncProperty(edges, async (list) => {
      const pool = { graph: Graph.fromEdges(list) };
      expect(allEdges(await read([...edgesToCsv(pool)].join("")))).toEqual(allEdges(pool));
      const order = [...list.keys()].reverse();
      const written = [...planToCsv(pool, order)].join("");
      expect((await readPlan(pool.graph, file(written))).edges).toEqual(order);
    }),
    { numRuns: 500 },
  );
});

test.each([
  "vertex,budget\na,10\n007,0",
  "a;10\r\n007;0,0\r\na;1E+01",
  "Firm\tSlots\na\t10\n007\t0",
])("limits are read from %j", async (content) => {
  expect([...(await readLimits(graph, file(content))).limits]).toEqual([
    ["a", 10],
    ["007", 0],
  ]);
});

test.each([
  ["vertex,budget\nx,1", /:2: "x" is not in the pool/],
  ["vertex,budget\na,1.5", /:2: the budget "1.5" is not a whole number/],
  ["vertex;budget\na;1.000", /:2: the budget "1.000"/],
  ["vertex,budget\na,-1", /:2: the budget "-1"/],
  ["vertex,budget\na,1\na,2", /:3: "a" has another budget on line 2/],
  ["vertex,height\na,1", /no "budget" column/],
])("the limits %j are refused", async (content, message) => {
  await expect(readLimits(graph, file(content))).rejects.toThrow(message);
});

test.each([
  ["Compatible", "incompatible", "NA"],
  ["OK", "not compatible", "n/a"],
  ["✓", "✗", "Pending"],
  ["✔️", "❌", "not tested"],
])("%s passes, %s fails, and %s is not tested", async (pass, fail, empty) => {
  const content = `${HEADER}a,b,${pass}\nb,007,${fail}\n007,Zoë,${empty}`;
  expect(await results(content)).toEqual({ passed: [0], failed: [1], untested: [2], warnings: [] });
});

test.each([
  [`${HEADER}a,b,#N/A`, /:2: "#N\/A" in column 3 is a spreadsheet's error/],
  [`${HEADER}a,b,x`, /may be a tick or a cross/],
  ["source,target,Result (1=fail)\na,b,1", /:2: under "Result \(1=fail\)", "1" may mean either/],
  [
    "source,target,result,Result 2\na,b,,pass",
    /:2: "Result 2" says "pass", and "result" says nothing/,
  ],
  ["source,target,Passed,Failed\na,b,,✓", /"Failed" says "✓"/],
  ["source,target,outcome,result\na,b,no,yes", /columns: { result: HEADING }/],
  ['[{"source": "a", "target": "b", "result": true, "retest": false}]', /"retest" says "false"/],
])("%j is refused", async (content, message) => {
  await expect(results(content)).rejects.toThrow(message);
});

test("a second column of results may agree, be chosen, or come from the pool", async () => {
  expect((await results("source,target,result,retest\na,b,pass,yes")).warnings).toEqual([]);
  expect((await results("source,target,Result (1=pass; 0=fail)\na,b,1")).passed).toEqual([0]);
  const both = file("source,target,result,retest\na,b,pass,fail");
  expect(await readResults(graph, [both], { columns: { result: "retest" } })).toMatchObject({
    failed: [0],
    warnings: [expect.stringContaining('Only "retest" is read')],
  });
  expect(await holdsResults(file("source,target,result,retest\na,b,,fail"))).toBe(true);
  const pool = await read("source,target,outcome\na,b,fail");
  const plan = file([...planToCsv(pool, [0], new Map([[0, true]]))].join(""));
  for (const given of [pool, pool.graph]) {
    expect(await readResults(given, [plan])).toMatchObject({ passed: [0], warnings: [] });
  }
});

test("a result is not credited to another donor", async () => {
  const before = await read(SAMPLES["kep-json"]);
  const after = await read(SAMPLES["kep-json"].replace('"better"', '"other"'));
  const csv = [...planToCsv(before, [0], new Map([[0, true]]))].join("");
  const json = JSON.stringify(edgeRecords(before, [0]).map((row) => ({ ...row, result: "pass" })));
  const swapped = csv.replace("crossmatch_1,crossmatch_2", "Crossmatch 2,Crossmatch 1");
  for (const content of [csv, json, swapped]) {
    expect((await readResults(before, [file(content)])).passed).toEqual([0]);
    await expect(readResults(after, [file(content)])).rejects.toThrow(
      /"donor better to patient 0".*"donor other to patient 0"/,
    );
    await expect(readPlan(after, file(content))).rejects.toThrow(/another test/);
  }
});

test("another weight or partner draws one warning", async () => {
  const content = "source;target;weight;result\na;b;1,0;pass\nb;007;2;pass\n007;Zoë;3;pass";
  expect((await results(content)).warnings).toEqual([
    expect.stringMatching(/:3: the weight is 2 here, and 1 in the pool.*1 more row/),
  ]);
  const pool = await read("donor,patient,partner\nd,p,q", { exchange: true });
  expect(
    (await readResults(pool, [file("donor,patient,partner,result\nd,p,,pass")])).warnings,
  ).toEqual([expect.stringContaining('gives for nobody here, and for "q" in the pool')]);
});

test.each(["1,200", "1.200", "1 200"])("the budget %s is twelve hundred", async (budget) => {
  expect((await readLimits(graph, file(`vertex;budget\na;${budget}`))).limits.get("a")).toBe(1200);
});

test("a lab's own words are asked about once each, and then read as the remedy says", async () => {
  const { graph } = await readPool({ name: "pool", content: "source,target\na,b\nb,c\nc,d\nd,e" });
  const files = [
    {
      name: "lab",
      content: "source,target,result\na,b,Negative\nb,c,POSITIVE\nc,d,negative\nd,e,pass",
    },
  ];
  const { findings } = await readResults(graph, files).catch((error) => error);
  expect(findings.map(({ line }) => line)).toEqual([2, 3]);
  const [forLab, forGoodNews] = findings[0].remedies.map(({ option, value }) =>
    readResults(graph, files, { [option]: value }),
  );
  expect(await forLab).toMatchObject({ passed: [0, 2, 3], failed: [1] });
  expect(await forGoodNews).toMatchObject({ passed: [1, 3], failed: [0, 2] });
  await expect(readResults(graph, files, { resultWords: { negative: "good" } })).rejects.toThrow(
    "must mean pass or fail",
  );
});

test("a row that the pool lacks is passed over only if it is marked as set aside", async () => {
  const { graph } = await readPool({ name: "pool", content: "source,target\na,b\nb,c" });
  const read = (why) =>
    readResults(graph, [
      { name: "lab", content: `source,target,set_aside,result\na,b,,pass\na,c,${why},pass` },
    ]);
  expect((await read("not in the pool")).passed).toEqual([0]);
  await expect(read("")).rejects.toThrow("no edge");
});
