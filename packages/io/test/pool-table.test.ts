import { describe, expect, test } from "vitest";
import { allEdges, read, rowsOf } from "./reading.js";

const HEADER = "source,target,weight,probability\n";
const CLEAN = `${HEADER}Zoë,007,1.5,0.45\n7,Œuf €,1200,1\n`;
const ROWS = ["Zoë 007 1.5 0.45", "7 Œuf € 1200 1"];
const european = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
const windows1252 = Buffer.from(CLEAN.replace("Œ", "\x8c").replace("€", "\x80"), "latin1");

test.each([
  ["clean", CLEAN],
  ["with a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["in UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["in big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["in Windows-1252", windows1252],
  ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["with CR", CLEAN.replaceAll("\n", "\r")],
  ["with tabs", CLEAN.replaceAll(",", "\t")],
  ["with spaces", CLEAN.replace("Œuf €", '"Œuf €"').replaceAll(",", "   ")],
  ["with padded cells", CLEAN.replaceAll(",", " , ")],
  ["with every cell quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ["with semicolons and decimal commas", european],
  ["like that, with no header", european.slice(HEADER.length)],
  ["with a sep= line", `sep=;\n${european}`],
  ["with percent signs", CLEAN.replace("0.45", "45%").replace(",1\n", ",100 %\n")],
  ["with grouped thousands", CLEAN.replace("1200", '"1,200"')],
  ["with European thousands", european.replace("1200", "1.200")],
  ["with a title", `Pool of "May,,,\nExported by,the clinic\n\n${CLEAN}`],
  ["with comments", `# made by hand\n${CLEAN}# the end\n`],
  ["with blank rows and trailing columns", CLEAN.replaceAll("\n", ",,\n,,,,,\n\n")],
  ["with an empty first column", CLEAN.replace(/^(?=.)/gm, ",")],
  ["with other spellings", CLEAN.replace(HEADER, "From,TO,Score (points),Prob.\n")],
  ["with twin headings", CLEAN.replace(HEADER, "pair 1,pair 2,weight,p\n")],
  ["in another order", "p,target,weight,source\n0.45,007,1.5,Zoë\n1,Œuf €,1200,7"],
  ["with no header", CLEAN.slice(HEADER.length)],
  ["pasted twice", CLEAN + CLEAN],
])("a pool reads the same %s", async (_, content) => {
  expect(await rowsOf(content)).toEqual(ROWS);
});

test("other columns travel with their edges, past dropped rows", async () => {
  const pool = await read("source,target,note\na,a,loop\na,b,first\nb,a,first\nb,c,second\n");
  expect(allEdges(pool).map(({ weight, attributes }) => [weight, attributes.note])).toEqual([
    [1, "first"],
    [1, "second"],
  ]);
  expect(pool.warnings).toContain('pool.csv:2: dropped the self-loop at "a".');
  expect(pool.hasProbabilities).toBe(false);
});

test("probability 0 and weights of 0 or less are legal", async () => {
  expect(await rowsOf(`${HEADER}a,b,0,0\nb,c,−2,1e-3`)).toEqual(["a b 0 0", "b c -2 0.001"]);
});

describe("an ambiguous file names the option that settles it", () => {
  test.each([
    ["percent", `${HEADER}a,b,1,51.84`, { percent: true }, ["a b 1 0.5184"]],
    ["decimal", `${HEADER}a,b,"1,234",1`, { decimal: "comma" }, ["a b 1.234 1"]],
    ["decimal", "source;target;weight\na;b;1.234", { decimal: "comma" }, ["a b 1234"]],
    ["emptyWeight", `${HEADER}a,b,,1`, { emptyWeight: 2 }, ["a b 2 1"]],
    [
      "bipartite",
      "reviewer,paper\n1,2\n2,1",
      { bipartite: true },
      ["reviewer:1 paper:2 1", "reviewer:2 paper:1 1"],
    ],
    ["bipartite", "host,guest\n1,2\n2,3", { bipartite: false }, ["1 2 1", "2 3 1"]],
    [
      "directed",
      `${HEADER}a,b,0.1,0.72\nb,a,0.2,0.42\na,c,1,1`,
      { directed: true },
      ["a b 0.3 0.3024"],
    ],
    ["header", "firm,candidate\nacme,bo", { header: true }, ["acme bo 1"]],
    ["header", "ann,bob\ncy,di", { header: false }, ["ann bob 1", "cy di 1"]],
    ["columns", "from,to,score,value\na,b,1,2", { columns: { weight: "Value" } }, ["a b 2"]],
    [
      "columns",
      "id,firm,who,weight\n1,a,b,2",
      { columns: { source: "firm", target: "who" } },
      ["a b 2"],
    ],
    ["probability", "source,target\na,b", { probability: 0.5 }, ["a b 1 0.5"]],
    ["probability", `${HEADER}a,b,1,\nb,c,1,1`, { probability: 0.5 }, ["a b 1 0.5", "b c 1 1"]],
  ])("%s for %j", async (option, content, options, rows) => {
    const { findings } = await read(content, { requireProbabilities: true }).catch(
      (error) => error,
    );
    expect(findings.flatMap(({ remedies }) => remedies)).toContainEqual(
      expect.objectContaining({ option }),
    );
    expect(await rowsOf(content, options)).toEqual(rows);
  });
});

test.each([
  ["", /pool.csv: the file is empty/],
  [Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xe9)]), /:4: this line is not UTF-8/],
  ["just words", /pool.csv:1: cannot tell/],
  [Uint8Array.of(1, 2, 0, 3), /neither text nor/],
  [`${HEADER}a,b,1,1\n\nb,a,2,1`, /:4: "b" and "a" are also on line 2, with another weight/],
  [`${HEADER}a,,1,1`, /:2: the target is missing/],
  [`${HEADER}a,b,0x10,1`, /:2: the weight "0x10" is not a finite number/],
  [`${HEADER}a,b,1e999,1`, /:2: the weight "1e999"/],
  [`${HEADER}a,b,1,-0.1`, /:2: the probability -0.1 is not from 0 to 1/],
  [`${HEADER}a,b,1,5,0,3`, /:2: this row has more cells/],
  [`${HEADER}a,b,1,1\n"c,d,1,1\ne,f,1,1`, /:3: a quoted cell is not closed/],
  [`${HEADER}"a\r\nb",c,1,1\r\n"d\r\ne",f,x,1`, /:4: the weight "x"/],
  ["a,b,NaN,0.5\nc,d,1,0.5", /:1: the weight "NaN"/],
])("%j is refused with its place and cause", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("the first several bad lines are reported at once", async () => {
  const error = await read(HEADER + "a,b,x,1\n".repeat(1000)).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "INVALID_FILE", file: "pool.csv" });
  expect(error.problems.map(({ line }) => line)).toEqual([2, 3, 4, 5, 6, 7, 8, 9, undefined]);
});

test("a guessed code page gets a warning, and a declared one is used", async () => {
  const content = Buffer.from("source,target\n\xa3\xf3d\x9f,b", "latin1");
  expect((await read(content)).warnings).toEqual([expect.stringContaining("`encoding")]);
  expect(await rowsOf(content, { encoding: "windows-1250" })).toEqual(["Łódź b 1"]);
});

test("line numbers stay right through a long file with blank lines and line breaks in cells", async () => {
  const rows = Array.from({ length: 9000 }, (_, row) => `"a\n\n${row}",b,1,1\n\n`);
  await expect(read(`${HEADER}${rows.join("")}x,y,bad,1`)).rejects.toThrow(
    /:36002: the weight "bad"/,
  );
});

test.each([",", ";", "\t"])(
  "labels that end in numbers are not cut at their spaces, with %j between cells",
  async (mark) => {
    const rows = `Pair 1${mark}Pair 2\nPair 1${mark}Pair 3\n`;
    for (const content of [rows, `source${mark}target\n${rows}`]) {
      expect(await rowsOf(content)).toEqual(["Pair 1 Pair 2 1", "Pair 1 Pair 3 1"]);
    }
  },
);
