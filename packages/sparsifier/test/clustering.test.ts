import { randomGraph } from "@stochmatch/graph";
import { expect, test } from "vitest";
import { estimateParticipantChances, evaluate, evaluatePolicy, plan } from "../src/index.js";
import { poolOf } from "./support.js";

const star = poolOf("fa1@0.5 fb1@0.5 fc1@0.5");
// With 60,000 samples a standard error is at most 0.002, and five of them raise a false alarm once in a million.
const options = { clustering: 1, samples: 60_000 };
const within = (value, margin = 0.01) => ({
  asymmetricMatch: (found) => Math.abs(found - value) < margin,
  toString: () => `${value} ± ${margin}`,
});

/** The chance that at least one of two or three tests passes, where each two have this correlation. */
const ofTwo = (correlation) => 3 / 4 - Math.asin(correlation) / (2 * Math.PI);
const ofThree = (correlation) => 7 / 8 - (3 * Math.asin(correlation)) / (4 * Math.PI);

test("each test keeps its probability, and tests of one participant fail together", async () => {
  const lopsided = poolOf("ab1@0.1 cd10@1 ef100@0");
  expect((await evaluate(lopsided, [0, 1, 2], options)).planned).toEqual(within(10.1));
  expect(await evaluate(star, [0, 1], options)).toMatchObject({
    planned: within(ofTwo(1 / 3)),
    omniscient: within(ofThree(1 / 3)),
  });
  const chances = await estimateParticipantChances(star, [0, 1], options);
  expect(chances.get("f").value).toEqual(within(ofTwo(1 / 3)));
});

test.each([
  [[0], 1, 0.391313062],
  [[0, 1], 2, 0.320987639],
])("after the failures %j, the test %i is less likely to pass", async (failed, edge, chance) => {
  const results = { passed: [], failed };
  expect((await evaluate(star, [edge], { ...options, results })).planned).toEqual(within(chance));
});

test("the cautious forecast has a spread of 0.5 unless another is given, and one of 0.3 for the pool", async () => {
  const correlationAt = (spread) => (spread ** 2 + 0.09) / (1 + 2 * spread ** 2 + 0.09);
  for (const clustering of [undefined, 0, 2]) {
    const { cautious } = await evaluate(star, [0, 1, 2], { clustering, samples: 200_000 });
    // 25,000 trials: the margin is five standard errors.
    const expected = within(ofThree(correlationAt(clustering ?? 0.5)), 0.013);
    expect(cautious).toEqual({ planned: expected, matches: expected });
  }
});

test("simulated rounds meet clustered failures too", async () => {
  const rounds = { clustering: 1, budget: 1, testRounds: 3, samples: 2500, strategy: "top-k" };
  const { planned, cautious } = await evaluatePolicy(star, rounds);
  // Five standard errors, and independent tests would give 0.875.
  expect(planned).toEqual(within(ofThree(1 / 3), 0.04));
  expect(cautious.planned).toEqual(within(ofThree(1.09 / 3.09), 0.07));
});

test("a clustering of 0 changes no figure but the cautious one, and none changes a plan", async () => {
  const graph = randomGraph({ vertices: 24, edges: 70 });
  const [usual, none, some] = await Promise.all(
    [undefined, 0, 1].map((clustering) => plan(graph, { budget: 2, samples: 300, clustering })),
  );
  expect({ ...none.estimate, cautious: 0 }).toEqual({ ...usual.estimate, cautious: 0 });
  expect(some.edges).toEqual(usual.edges);
  expect(some.estimate.planned).toBeLessThan(usual.estimate.planned);
});
