import { randomGraph } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import { compare, evaluate, evaluatePolicy } from "../src/index.js";
import { poolOf, watcher } from "./support.js";

describe("a comparison", () => {
  test("has each budget's plans in turn, each measured as it would be alone", async () => {
    const pool = poolOf("ha4@0.5 hb3@0.5 hc2@0.5 hd-1@0.5");
    const limits = new Map([["b", 0]]).entries();
    const options = { budgets: [1, 2], strategies: ["top-k", "auto"], limits };
    const { plans, everything } = await compare(pool, options);
    const rows = [...plans, everything];
    expect(
      rows.map((row) => [row.strategy, row.budget, row.edges, row.tests, row.maxDegree]),
    ).toEqual([
      ["top-k", 1, [0], 1, 1],
      ["auto", 1, [0], 1, 1],
      ["top-k", 2, [0, 2], 2, 2],
      ["auto", 2, [0, 2], 2, 2],
      ["everything", null, [0, 1, 2], 3, 3],
    ]);
    for (const row of rows) expect(row).toMatchObject(await evaluate(pool, row.edges));
  });

  test("leaves out the strategies that do not serve the market", async () => {
    const { plans } = await compare(poolOf("ab1@0.5"), { budgets: [1], capacity: 2 });
    expect(plans.map(({ strategy }) => strategy).join()).toBe(
      "auto,gain,iterated,sampling,independent,top-k,random",
    );
  });

  test.each([undefined, { budgets: 3 }])("refuses %j", async (options) => {
    await expect(compare(poolOf("ab1"), options)).rejects.toThrow(/needs budgets/);
  });
});

describe("a policy", () => {
  test("tells each round the results so far, and counts only its own tests", async () => {
    const strategy = watcher();
    const pool = poolOf("ab1@0.5 cd2 ef3 gh4 ij5");
    const options = { total: 1, testRounds: 3, samples: 2, results: { passed: [0] }, strategy };
    const outcome = await evaluatePolicy(pool, options);
    // The first round is planned once. Two trials follow, and two more for the cautious forecast.
    expect(strategy.seen.map(({ passed }) => passed.join())).toEqual([
      "0",
      ...Array(4).fill(["0,1", "0,1,2"]).flat(),
    ]);
    const figures = ({ tests, matches, planned, omniscient }) =>
      [tests, matches, planned, omniscient].map((figure) => +figure.toFixed(9));
    expect([outcome, outcome.baseline].map(figures)).toEqual([
      [3, 4, 10, 15],
      [3, 4, 13, 15],
    ]);
    expect([outcome.low < 1, outcome.omniscientIsBound]).toEqual([true, undefined]);
  });

  test("stops at the first round with nothing to test", async () => {
    const strategy = watcher(() => []);
    await evaluatePolicy(poolOf("ab1@0.5"), { budget: 1, testRounds: 5, samples: 3, strategy });
    expect(strategy.seen).toHaveLength(1);
  });

  test("stops at 200 samples, and says if that is short of its precision", async () => {
    const pool = randomGraph({ vertices: 16, edges: 40 });
    const options = { budget: 1, testRounds: 2, strategy: "top-k", precision: 1e-6 };
    expect(await evaluatePolicy(pool, options)).toMatchObject({ samples: 200, stoppedShort: true });
  });

  test("is sure of its ratio when everything has been tested", async () => {
    const options = { budget: 1, testRounds: 2, availability: 0.5, results: { passed: [0] } };
    expect(await evaluatePolicy(poolOf("ab1@0.5"), options)).toMatchObject({ low: 1, tests: 0 });
  });

  test.each([
    [undefined, /testRounds must/],
    [{ budget: 1, testRounds: 0 }, /testRounds must/],
    [{ budget: 1, testRounds: 1.5 }, /testRounds must/],
    [{ testRounds: 2 }, /needs a budget/],
  ])("refuses %j", async (options, message) => {
    await expect(evaluatePolicy(poolOf("ab1"), options)).rejects.toThrow(message);
  });
});
