import { expect, test } from "vitest";
import { learnEffects, offsetOf } from "../src/effects.js";
import {
  normalBelow,
  normalDensity,
  normalFrom,
  normalHazard,
  normalQuantile,
} from "../src/statistics/normal.js";

// From the complementary error function of the C library.
test.each([
  [-12, 1.776482112077702e-33],
  [-6, 9.865876450377012e-10],
  [-3.5, 0.00023262907903552504],
  [-1, 0.15865525393145707],
  [0.5, 0.6914624612740131],
  [4, 0.9999683287581669],
])("the normal distribution has %d at the probability %d", (x, probability) => {
  expect(normalBelow(x) / probability).toBeCloseTo(1, 12);
  expect(normalQuantile(probability)).toBeCloseTo(x, 9);
  expect((normalHazard(x) * probability) / normalDensity(x)).toBeCloseTo(1, 12);
});

test("an even grid of uniform numbers becomes standard normal ones", () => {
  const grid = Array.from({ length: 300 }, (_, at) => (at + 0.5) / 300);
  const values = grid.flatMap((first) => grid.map((second) => normalFrom(first, second)));
  for (const x of [-1.5, 0.3, 2])
    expect(values.filter((value) => value < x).length / values.length).toBeCloseTo(
      normalBelow(x),
      2,
    );
});

/** The expectation of `f` at a normal value with the standard deviation `spread`, by the midpoint rule. */
function expectation(spread, f) {
  let sum = 0;
  for (let x = -7.995; x < 8; x += 0.01) sum += 0.01 * normalDensity(x) * f(spread * x);
  return sum;
}

test.each([1, 2])(
  "with %i effects of its own, a test still passes with its given probability",
  (ends) => {
    const offset = offsetOf(0.2, ends, { participant: 0.7, pool: 0.3 });
    const spread = Math.sqrt(ends * 0.49 + 0.09);
    expect(expectation(spread, (effect) => normalBelow(offset + effect))).toBeCloseTo(0.2, 6);
  },
);

test.each([true, false])(
  "one result, passed %s, gives an effect the mean and variance of Bayes' rule",
  (passed) => {
    const spreads = { participant: 0.7, pool: 0.3 };
    const offset = offsetOf(0.2, 1, spreads);
    const likelihood = (effect) =>
      normalBelow(((passed ? 1 : -1) * (offset + effect)) / Math.sqrt(1.09));
    const [mass, first, second] = [0, 1, 2].map((power) =>
      expectation(0.7, (effect) => effect ** power * likelihood(effect)),
    );
    const sure = [0, 1].map((probability) => ({
      ends: [0, 1],
      probability,
      passed: probability === 1,
    }));
    const { means, variances, logLikelihood } = learnEffects(
      2,
      [{ ends: [-1, 0], probability: 0.2, passed }, ...sure],
      spreads,
    );
    expect(means[0]).toBeCloseTo(first / mass, 6);
    expect(variances[0]).toBeCloseTo(second / mass - (first / mass) ** 2, 6);
    expect(logLikelihood).toBeCloseTo(Math.log(mass), 6);
    expect([means[1], variances[1]]).toEqual([0, 0.7 ** 2]);
  },
);
