import { expect, test } from "vitest";
import { file, read, rowsOf } from "./reading.js";
import { workbook } from "./workbooks.js";

const SCORES = "Candidate,Firm A,Firm B,Firm C\nAnn,7,,5\nBo,NA,9.5,inf\n";
const EDGES = ["Ann Firm A 7", "Ann Firm C 5", "Bo Firm B 9.5"];
const MATRIX = { format: "matrix" };

test.each([
  ["with a corner", SCORES],
  ["with none", SCORES.replace("Candidate", "")],
  ["under a title", `Scores\nExported by,the office\n\n${SCORES}`],
  ["with decimal commas", SCORES.replaceAll(",", ";").replace(".", ",")],
  ["from R", '"Firm A" "Firm B" "Firm C"\n"Ann" 7 NA 5\n"Bo" NA 9.5 -Inf\n'],
  ["with totals", "Who,Firm A,Firm B,Firm C,Total\nAnn,7,,5,12\nBo,,9.5,,9.5\nTotal,7,9.5,5,21.5"],
  [
    "in a workbook, from B2",
    workbook({
      S: [
        [],
        [null, null, "Firm A", "Firm B", "Firm C"],
        [null, "Ann", 7, null, 5],
        [null, "Bo", "NA", 9.5],
      ],
    }),
  ],
])("a matrix is recognized %s", async (_, content) => {
  expect((await read(content)).format).toBe("matrix");
  expect(await rowsOf(content)).toEqual(EDGES);
  expect(await rowsOf(content, MATRIX)).toEqual(EDGES);
});

test.each([
  ["Candidate,Firm A,Firm B\nAnn,1,2\nBo,3,", ["Ann Firm A 1", "Ann Firm B 2", "Bo Firm A 3"]],
  [",101,205\nAnn,1,\nBo,,4", ["Ann 101 1", "Bo 205 4"]],
  [",0,1,2\n0,5,,\n1,,,6", ["row:0 column:0 5", "row:1 column:2 6"]],
  [",a,b,c\na,0,1,\nb,1,0,2\nc,,2,0", ["a b 1", "b c 2"]],
  [",u,v,w\nw,,2,\nu,,1,\nv,,,", ["w v 2", "u v 1"]],
  ["worker,task,hours,weight\nann,1,3,4\nbo,2,5,6", ["ann 1 4", "bo 2 6"]],
  ["reviewer,paper,bid\nann,1,3\nann,2,5", ["ann 1 1", "ann 2 1"]],
  ["Student,P&G,Acme\n17,1,\n23,,2", ["17 P&G 1", "23 Acme 2"]],
  ["id,node1,node2\nx,1,2\ny,2,3", ["1 2 1", "2 3 1"]],
  ["ann,101,5\nbo,102,7", ["ann 101 5", "bo 102 7"]],
])("%j is %j", async (content, rows) => {
  expect(await rowsOf(content)).toEqual(rows);
});

test.each([
  [
    "0.9,0.1\n0.2,",
    /:1: .*"0.9" would be a participant.*format: "matrix"/,
    MATRIX,
    ["row:1 column:1 0.9", "row:1 column:2 0.1", "row:2 column:1 0.2"],
  ],
  ["1 inf\ninf 2", /format: "matrix"/, MATRIX, ["row:1 column:1 1", "row:2 column:2 2"]],
  [
    "1,,,\n,,,\n1,2,3,4",
    /format: "matrix"/,
    MATRIX,
    ["row:1 column:1 1", ...[1, 2, 3, 4].map((at) => `row:3 column:${at} ${at}`)],
  ],
  [
    "Name,Firm A,Firm B\nAnn,1,2",
    /format: "matrix".*format: "table"/,
    MATRIX,
    ["Ann Firm A 1", "Ann Firm B 2"],
  ],
  ["Candidate,Driver,Cook\nAnn,1,2", /format: "matrix"/, MATRIX, ["Ann Driver 1", "Ann Cook 2"]],
  [
    "Acme,Bolt,Cord\n7,3,5",
    /format: "matrix"/,
    MATRIX,
    ["row:1 Acme 7", "row:1 Bolt 3", "row:1 Cord 5"],
  ],
  ["1.1,1.10,3", /format: "table"/, { format: "table" }, ["1.1 1.10 3"]],
  [",a,b\na,,1\nb,2,", /`directed.*`bipartite/s, { directed: true }, ["a b 3"]],
  [",a,b\na,,1\nb,2,", /`bipartite/, { bipartite: true }, ["row:a column:b 1", "row:b column:a 2"]],
  [
    ",a,b\nb,1,\nc,,2",
    /"b" names both.*bipartite: false/,
    { bipartite: false },
    ["b a 1", "c b 2"],
  ],
])("%j is refused until a flag settles it", async (content, message, options, rows) => {
  await expect(read(content)).rejects.toThrow(message);
  expect(await rowsOf(content, options)).toEqual(rows);
});

test("a grid that could be either stays a list of edges, with a note", async () => {
  const { format, notes } = await read("1,2,3\n4,5,6\n7,8,9");
  expect([format, notes[0]]).toEqual(["table", expect.stringContaining('format: "matrix"')]);
});

test.each([
  [SCORES.replace("9.5", "x"), /:3: the weight "x"/],
  [`${SCORES}Ann,1,1,1`, /format: "matrix"/],
  [`${SCORES.replace("Candidate", "")}Ann,1,1,1`, /:4: "Ann" names two rows/],
  [`${SCORES}Cy,1,1,1,1`, /:4: this row has 4 values for 3 columns/],
  ["Who x y z\nAnn 1 2 3\nBo 1 2", /:3: this row has 2 values for 3 columns/],
])("%j is refused", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("numbers across the top may be names or values", async () => {
  await expect(read("0,1,2\n5,,", MATRIX)).rejects.toThrow(/header: true.*header: false/);
  expect(await rowsOf("0,1,2\n5,,", { ...MATRIX, header: true })).toEqual(["row:1 0 5"]);
  expect(await rowsOf("0,1,2\n5,,", { ...MATRIX, header: false })).toHaveLength(4);
});

test("a participant with no edge stays", async () => {
  expect((await read(`${SCORES}Cy,,,`)).graph.vertexCount).toBe(6);
});

test("probabilities come from a second matrix, by name", async () => {
  const withChances = (content, options) =>
    rowsOf(SCORES, { probabilities: file(content, "p.csv"), ...options });
  const chances = ",Firm C,Firm B,Firm A\nBo,1,20%,1\nAnn,0.5,1,\n";
  expect(await withChances(chances, { probability: 0.25 })).toEqual([
    "Ann Firm A 7 0.25",
    "Ann Firm C 5 0.5",
    "Bo Firm B 9.5 0.2",
  ]);
  await expect(withChances(chances.replace("Bo", "Cy"))).rejects.toThrow(
    /p.csv: "Bo" is in the weights but not/,
  );
  await expect(withChances(chances.replace("0.5", "50"))).rejects.toThrow(/p.csv:3: .*`percent/);
  await expect(read("a,b,1", { probabilities: file(chances) })).rejects.toThrow(
    /takes no `probabilities/,
  );
  const triangle = { probabilities: file(",a,b\na,,\nb,0.5,") };
  expect(await rowsOf(",a,b\na,,3\nb,3,", triangle)).toEqual(["a b 3 0.5"]);
});

test("a matrix of pairs is an exchange, with donors down the side", async () => {
  const options = { exchange: true, probabilities: file(",a,b\na,,0.5\nb,0.25,") };
  expect(await rowsOf(",a,b\na,,1\nb,2,", options)).toEqual(["a b 1 0.5 a", "b a 2 0.25 b"]);
  await expect(read(SCORES, { exchange: true })).rejects.toThrow(/each name is a pair/);
});

test("a dense Matrix Market file goes column by column", async () => {
  const array = (symmetry, rest) =>
    `%%MatrixMarket matrix array real ${symmetry}\n%\n${rest.replaceAll(",", "\n")}`;
  expect(await rowsOf(array("general", "2 3,1,2,inf,4,5,nan"))).toEqual([
    "row:1 column:1 1",
    "row:2 column:1 2",
    "row:2 column:2 4",
    "row:1 column:3 5",
  ]);
  expect(await rowsOf(array("symmetric", "3 3,0,1,2,0,3,0"))).toEqual(["2 1 1", "3 1 2", "3 2 3"]);
  expect(await rowsOf(array("symmetric", "2 2,1,2,3"), { bipartite: true })).toHaveLength(4);
  expect(await rowsOf(array("general", "1 1,3"), { probabilities: file("0.5") })).toEqual([
    "row:1 column:1 3 0.5",
  ]);
  await expect(read(array("general", "2 2,1,2,3"))).rejects.toThrow(/promises 4 values, but 3/);
  await expect(read(array("general", "9000 9000"))).rejects.toMatchObject({ code: "TOO_LARGE" });
});
