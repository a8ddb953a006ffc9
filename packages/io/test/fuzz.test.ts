import { FileError, readLimits, readParticipants, readPool, readResults } from "@stochmatch/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { file } from "./reading.js";
import { KEP_SCHEMA_2, PREFLIB_CURRENT, SAMPLES } from "./samples.js";
import { raw, styled, workbookParts, zip } from "./workbooks.js";

// `npm run fuzz` is the long mode.
const numRuns = import.meta.env.MODE === "long" ? 50_000 : 400;
const TOKENS = [
  ...'",;\t\n\r #%-.019e[]{}():\\\0',
  "",
  "null",
  "true",
  "1e999",
  "-1",
  "99999",
  "4000000000",
  "__proto__",
  '"x"',
  "{}",
  "[]",
  "é",
  "\ufeff",
];

/** Replaces a stretch, or a whole word, by a token, a byte or a copy of some other stretch. */
const mutations = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    length: fc.oneof(fc.nat(3), fc.constant("word"), fc.nat(60)),
    insert: fc.oneof(
      {
        arbitrary: fc.constantFrom(...TOKENS).map((token) => Buffer.from(token).toString("latin1")),
        weight: 4,
      },
      fc.nat(255).map((byte) => String.fromCharCode(byte)),
      fc.nat(),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(sample, changes) {
  let text = Buffer.from(sample).toString("latin1");
  for (const { at, length, insert } of changes) {
    const words = [...text.matchAll(/"[^"\n]*"|[\w.]+/g)];
    const word = length === "word" ? words[at % words.length] : undefined;
    const start = word?.index ?? at % (text.length + 1);
    const piece = typeof insert === "string" ? insert : text.substr(insert % (text.length + 1), 20);
    text =
      text.slice(0, start) +
      piece +
      text.slice(start + (word?.[0].length ?? (Number(length) || 0)));
  }
  return file(Buffer.from(text, "latin1"));
}

const { graph } = await readPool(file("source,target\na,b\nb,c\n"));
const pool = (options) => async (input) => (await readPool(input, options)).graph.edgeCount;
const beside = (main) => (input) => pool({ sibling: () => input })(file(main));
const results = async (input) => (await readResults(graph, [input])).passed.length;
const workbook = await writeXlsx([
  ["source", "target", "weight"],
  ["a", "b", 2],
]).toBuffer();
// Most mutations of an archive only spoil its compression, so its XML is mutated too.
const parts = workbookParts(
  {
    S: [
      ["source", "target", "p"],
      [raw('t="s" r="A2"', "<v>0</v>"), styled(2, 46083.5), styled(1, 0.5)],
    ],
  },
  { formats: ["0.0%", "yyyy-mm-dd h:mm"], strings: "<si><t>a</t></si>" },
);

test.each([
  ...["xl/0.xml", "xl/styles.xml", "xl/workbook.xml"].map((path) => [
    `a workbook's ${path}`,
    parts[path],
    ({ content }) => pool()(file(zip({ ...parts, [path]: content }))),
  ]),
  ["a bare matrix", "0.5 1 inf\n2 NA 3\n", pool({ format: "matrix" })],
  ["a matrix of pairs", ",a,b\na,,1\nb,2,\n", pool({ exchange: true })],
  [
    "a second matrix",
    ",x,y\na,0.5,\nb,1,1\n",
    (probabilities) => pool({ probabilities })(file(SAMPLES.matrix)),
  ],
  ["dense Matrix Market", "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n", pool()],
  ["R's table", '"source" "target" "P(fail)"\n"1" "a" "b" 0.5\n"2" "#b" "c" NA\n', pool()],
  ["a joined stream", "2 1\n0 1 1\n-1 -1 -1\n1 1\n0 0 1\n-1 -1 -1\n", pool({ exchange: true })],
  ...Object.entries(SAMPLES).flatMap(([format, sample]) => [
    [format, sample, pool({ probability: 0.5, requireProbabilities: true })],
    [`${format}, forced and directed`, sample, pool({ format, directed: true })],
  ]),
  ...["preflib", "glasgow", "kep-json", "kep-xml"].map((format) => [
    `${format}, as an exchange`,
    SAMPLES[format],
    pool({ exchange: true }),
  ]),
  [
    "an exchange's table",
    "donor,patient,weight,partner\na,b,1,c\nb,c,2,b\nd,c,3,\n",
    pool({ exchange: true }),
  ],
  [
    "an exchange's .ndds",
    "1 1\n0 1 1\n-1 -1 -1\n",
    (input) => pool({ exchange: true, sibling: () => input })(file(SAMPLES["kidney-solver"])),
  ],
  ["a table with no header", "a b 1\nb c 2\n", pool({ bipartite: true })],
  ["current PrefLib", PREFLIB_CURRENT, pool()],
  ["kep_solver's second layout", KEP_SCHEMA_2, pool()],
  ["a workbook", workbook, pool()],
  [".dat", "Pair,%Pra,Altruist\n1,0.05,0\n2,0.9,0\n", beside(PREFLIB_CURRENT)],
  [".ndds", "1 1\n0 1 1\n-1 -1 -1\n", beside(SAMPLES["kidney-solver"])],
  ["results", "source,target,result\na,b,pass\nc,b,no\n", results],
  ["JSON results", '{"tests": [{"source": "a", "target": "b", "result": true}]}', results],
  [
    "participants",
    "vertex,budget,capacity,availability\na,1,,0.5\nb,,20,\n",
    async (input) => (await readParticipants(graph, input)).participants.length,
  ],
  [
    "limits",
    "vertex,budget\na,1\nb,20\n",
    async (input) => (await readLimits(graph, input)).limits.size,
  ],
])(
  "mutations of %s give a result or a FileError",
  { timeout: 120_000 + 20 * numRuns },
  async (_, sample, reader) => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(mutations, async (changes) => {
        const outcome = await reader(mutate(sample, changes)).catch((error) => error);
        outcomes.add(typeof outcome);
        if (typeof outcome !== "number" && !(outcome instanceof FileError)) throw outcome;
      }),
      { numRuns },
    );
    expect(outcomes).toEqual(new Set(["number", "object"]));
  },
);
