import { describe, expect, test } from "vitest";
import { plan } from "../src/index.js";
import { graphOf } from "./exact.js";
import { poolOf, range, watcher } from "./support.js";

describe("the search for a target", () => {
  // Every test adds the same, so that a budget of k has the ratio k/16.
  const star = graphOf(...range(16).map((leaf) => ["hub", leaf, 1, 1]));
  const participants = [{ vertex: "hub", capacity: 16 }];

  test.each([
    [1, [1]],
    [5, [1, 2, 3, 4, 6, 5]],
    [6, [1, 2, 3, 4, 6, 5]],
    [10, [1, 2, 3, 4, 6, 9, 13, 11, 10]],
    [13, [1, 2, 3, 4, 6, 9, 13, 11, 12]],
    [16, [1, 2, 3, 4, 6, 9, 13, 16, 14, 15]],
  ])("finds the budget %i by striding and then bisecting", async (least, tried) => {
    const strategy = watcher();
    const { budget } = await plan(star, { target: (least - 0.5) / 16, participants, strategy });
    expect([budget, strategy.seen.map(({ budgets }) => budgets[0])]).toEqual([least, tried]);
  });

  test("says how far the largest budget gets", async () => {
    await expect(plan(star, { target: 0.9, total: 4, participants })).rejects.toThrow(
      /largest, 16, the interval starts at 0\.2500/,
    );
  });

  test("ends at once where no test can help", async () => {
    const options = { target: 0.99, samples: 2, results: { passed: [0] } };
    expect(await plan(poolOf("ab9@0.5 bc1@0.5"), options)).toMatchObject({ budget: 1, edges: [] });
  });
});
