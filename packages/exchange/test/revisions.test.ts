import { plan } from "@stochmatch/sparsifier";
import { expect, test, vi } from "vitest";
import { exchangeRules } from "../src/index.js";
import * as additions from "../src/planning/additions.js";
import { iterated } from "../src/planning/iterated.js";
import * as prices from "../src/planning/sample-prices.js";
import { pairsOf } from "./small-exchanges.js";

// How `priced` searches, apart from what it samples: the surveys and the additions are scripted.

const GROUPS = 30;

/** In each group the hub can swap with a first partner, edges 4g and 4g + 1, or with a second. */
const pool = pairsOf(
  ...Array.from({ length: GROUPS }, (_, group) =>
    ["first", "second"].flatMap((other) => [
      [`hub ${group}`, `${other} ${group}`, 1, 0.5],
      [`${other} ${group}`, `hub ${group}`, 1, 0.5],
    ]),
  ).flat(),
);
const swapsWith = (partner) =>
  Array.from({ length: GROUPS }, (_, group) => [0, 1].map((way) => 4 * group + 2 * partner + way));
const isSecond = (edge) => edge % 4 >= 2;

/** Starts from `start`, is offered all second swaps, and returns the plan and the size of each that was surveyed. */
async function revise({ usageOfSecond, worthOfSecond, start = swapsWith(0).flat(), ...options }) {
  const sizes = [];
  vi.spyOn(iterated, "choose").mockReturnValue(start);
  vi.spyOn(additions, "findAdditions").mockImplementation((_, { tests }) =>
    swapsWith(1)
      .filter(([edge]) => !tests.includes(edge))
      .map((offered) => ({ tests: offered, gainPerTest: 1 })),
  );
  vi.spyOn(prices, "survey").mockImplementation(async (market, tests, trials) => {
    // The last one only ranks the finished plan.
    if (trials.start < 2 ** 20) sizes.push(tests.length);
    const usage = pool.graph.weights.map((_, edge) => (isSecond(edge) ? usageOfSecond : 0.5));
    const weight = tests.reduce((sum, edge) => sum + (isSecond(edge) ? worthOfSecond : 1), 0);
    return { tests, usable: market.usable(tests), trials, usage, weights: [weight] };
  });
  const rules = await exchangeRules(pool);
  const { edges } = await plan(pool.graph, {
    rules,
    strategy: "priced",
    samples: 0,
    budget: 1,
    ...options,
  });
  return { edges: edges.toSorted((a, b) => a - b), sizes };
}

test.each([
  [2, 1],
  [1, 0],
  [0.5, 0],
])(
  "a revision whose tests are used more, and worth %d, leaves partner %i",
  async (worthOfSecond, partner) => {
    expect((await revise({ usageOfSecond: 0.9, worthOfSecond })).edges).toEqual(
      swapsWith(partner).flat(),
    );
  },
);

test("a total is exceeded while trying, and is then spent exactly", async () => {
  const start = swapsWith(0).flat().slice(0, 8);
  const { edges, sizes } = await revise({ usageOfSecond: 0.1, worthOfSecond: 0, start, total: 16 });
  expect([Math.max(...sizes) > 16, edges.length]).toEqual([true, 16]);
});
