import { EdgeSubset } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import {
  edgeRecords,
  edgesToCsv,
  planToCsv,
  poolToJson,
  readPool,
  readResults,
} from "../src/index.js";
import { KEP_SCHEMA_2, SAMPLES } from "./samples.js";

const file = (content, name = "pool") => ({ name, content });
const read = (content, options) => readPool(file(content), { exchange: true, ...options });
/** Each crossmatch as `donor(partner)>patient weight`. */
const arcsOf = (pool) =>
  edgeRecords(pool, EdgeSubset.where(pool.graph)).map(
    ({ source, target, partner, weight }) => `${source}(${partner})>${target} ${weight}`,
  );
const TABLE =
  "donor,patient,weight,probability,partner\nd1,p2,9,0.5,p1\nd2,p1,5,0.5,p2\nal,p1,4,0.5,\n";
const PAIRS = "donor,patient,weight\n1,2,3\n2,1,4\n";

describe("every kidney format gives its altruists and all its donors", () => {
  const FIVE = ["0(0)>1 1", "1(1)>0 2", "1(1)>2 4", "2(2)>1 0", "0(0)>2 9"];
  const beside = (content) => ({ sibling: () => file(content, "beside") });

  test.each([
    ["glasgow", SAMPLES.glasgow, {}, [...FIVE, "3(null)>0 1"]],
    [
      "kidney_solver",
      SAMPLES["kidney-solver"],
      beside("1 1\n0 2 7\n-1 -1 -1\n"),
      [...FIVE, "altruist-0(null)>2 7"],
    ],
    [
      "PrefLib, without its dummy arcs",
      "3,3\n1,Pair 1\n2,Pair 2\n3,Alturist 3\n2,0,1\n0,1,1\n1,2,0\n",
      {},
      ["3(null)>1 1", "1(1)>2 1"],
    ],
    ["a table", TABLE, {}, ["d1(p1)>p2 9", "d2(p2)>p1 5", "al(null)>p1 4"]],
    [
      "a table in another order",
      "Recipient;Partner;Score;Donor\np2;p1;9;d1\n",
      {},
      ["d1(p1)>p2 9"],
    ],
    ["a table of pairs", PAIRS, {}, ["1(1)>2 3", "2(2)>1 4"]],
  ])("%s", async (_, content, options, arcs) => {
    expect(arcsOf(await read(content, options))).toEqual(arcs);
  });

  test("kep_solver's JSON, with each crossmatch's chance from its patient's PRA", async () => {
    const pool = await read(SAMPLES["kep-json"]);
    expect(arcsOf(pool)).toEqual(
      expect.arrayContaining(["d1(1)>2 4", "better(1)>2 3", "altruist(null)>0 1"]),
    );
    const chances = edgeRecords(pool, EdgeSubset.where(pool.graph)).map(
      ({ target, probability }) => `${target} ${probability}`,
    );
    expect(new Set(chances)).toEqual(new Set(["0 0.72", "1 0.72", "2 0.42"]));
    expect(arcsOf(await read(KEP_SCHEMA_2))).toHaveLength(5);
  });
});

test.each([TABLE, PAIRS, SAMPLES.glasgow, SAMPLES["kep-json"]])(
  "an exchange survives being written as CSV or JSON",
  async (content) => {
    const pool = await read(content);
    for (const lines of [edgesToCsv(pool), poolToJson(pool)]) {
      const again = await read([...lines].join(""));
      expect([arcsOf(again), again.graph.probabilities, again.warnings]).toEqual([
        arcsOf(pool),
        pool.graph.probabilities,
        [],
      ]);
    }
  },
);

test.each([
  [
    `${TABLE}d1,p3,1,0.5,\n`,
    /:5: the donor "d1" is an altruist here, and gives for "p1" further up/,
  ],
  [
    `${TABLE}d1,p2,8,0.5,p1\n`,
    /:5: "donor d1" and "patient p2" are also on line 2, with another weight/,
  ],
  [
    `${TABLE}al2,p2,8,0.5,NA\n`,
    /:5: the partner "NA" is no patient, .* for an altruist leave the cell empty/,
  ],
  [
    "donor,patient,weight\nd1,p2,3\nd2,p1,3\n",
    /with no "partner" column the ids name pairs, but none is both/,
  ],
  [SAMPLES.dimacs, /dimacs, which has no donors and patients/],
])("%j is refused", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("a donor's row for their own partner is dropped with a warning", async () => {
  const pool = await read(`${TABLE}d1,p1,1,0.5,p1\n`);
  expect([pool.graph.edgeCount, pool.warnings]).toEqual([
    3,
    [expect.stringMatching(/:5: dropped 1 row/)],
  ]);
});

test("without the option, the summary says what it would add", async () => {
  const { notes } = await readPool(file(SAMPLES["kep-json"]));
  expect(notes.join("\n")).toMatch(
    /1 altruist: `maxChain.*\n.*"d1".* untried. `maxCycle.*\n`maxCycle: 3` would add/,
  );
  expect((await readPool(file(TABLE))).warnings).toEqual([
    expect.stringMatching(/read as a plain matching.*exchange: true/),
  ]);
});

describe("a result belongs to one crossmatch", () => {
  test.each([
    "donor,patient,result\n2,1,pass\n",
    "patient,donor,result\n1,2,pass\n",
    "source,target,result\n2,1,pass\n",
    '[{"source": "2", "target": "1", "result": true}]',
  ])("and not to its reverse, in %j", async (results) => {
    expect((await readResults(await read(PAIRS), [file(results)])).passed).toEqual([1]);
  });

  test("and never to a swap, nor a swap's to it", async () => {
    const [exchange, swaps] = [await read(SAMPLES.glasgow), await readPool(file(SAMPLES.glasgow))];
    const resultsOf = (pool) => [
      [...planToCsv(pool, [0], new Map([[0, true]]))].join(""),
      JSON.stringify({ tests: edgeRecords(pool, [0]).map((row) => ({ ...row, result: "pass" })) }),
    ];
    for (const results of resultsOf(exchange)) {
      expect((await readResults(exchange, [file(results)])).passed).toEqual([0]);
      await expect(readResults(swaps, [file(results)])).rejects.toThrow(/Give `exchange: true/);
    }
    for (const results of resultsOf(swaps)) {
      await expect(readResults(exchange, [file(results)])).rejects.toThrow(
        /its tests are two-way swaps/,
      );
    }
  });
});
