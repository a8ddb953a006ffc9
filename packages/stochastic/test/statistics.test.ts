import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  estimateMean,
  estimateProportion,
  estimateRatio,
  mergeRatios,
  RandomStream,
  tallyMean,
  tallyRatio,
} from "../src/index.js";
import { betaQuantile, normalCritical, studentCritical } from "../src/statistics/quantiles.js";

const RUNS = 1000;
/** An interval that covers 95% of the time falls below this in 1,000 runs once in 6,000 tests. */
const LEAST_COVERED = 923;

function countCovered(truth, estimateFrom) {
  const stream = new RandomStream(1, "coverage");
  return Array.from({ length: RUNS }, (_, run) => estimateFrom(stream.sequence(run))).filter(
    ({ low, high }) => low <= truth && truth <= high,
  ).length;
}

test("quantiles agree with tables and closed forms", () => {
  expect(studentCritical(0.025, 1)).toBeCloseTo(12.7062, 4);
  expect(studentCritical(0.025, 10)).toBeCloseTo(2.2281, 4);
  expect(normalCritical(0.025)).toBeCloseTo(1.959964, 5);
  expect(normalCritical(1e-9)).toBeCloseTo(5.9978, 3);
  for (const b of [1, 30, 1e6, 1e14]) {
    expect(betaQuantile(0.975, 1, b) / -Math.expm1(Math.log(0.025) / b)).toBeCloseTo(1, 4);
  }
  // Either side of the switch to the normal approximation.
  expect(betaQuantile(0.025, 1e5, 3e5)).toBeCloseTo(betaQuantile(0.025, 1e5 + 1e-3, 3e5), 7);
});

describe("estimateProportion", () => {
  test("gives the Clopper–Pearson interval", () => {
    const { value, low, high } = estimateProportion(2, 10);
    expect([value, low.toFixed(4), high.toFixed(4)]).toEqual([0.2, "0.0252", "0.5561"]);
    expect(estimateProportion(0, 0)).toMatchObject({ low: 0, high: 1 });
    expect(estimateProportion(9, 9).high).toBe(1);
  });

  test.each([0.001, 0.1, 0.5, 0.97])("covers %f at 95% or better, summed exactly", (p) => {
    let coverage = 0;
    let chance = (1 - p) ** 60;
    for (let hits = 0; hits <= 60; hits++) {
      const { low, high } = estimateProportion(hits, 60);
      if (low <= p && p <= high) coverage += chance;
      chance *= ((60 - hits) * p) / ((hits + 1) * (1 - p));
    }
    expect(coverage).toBeGreaterThanOrEqual(0.95);
  });
});

test("estimateMean covers at its rate, and no more", () => {
  const covered = countCovered(1.5, (random) =>
    estimateMean(tallyMean(Array.from({ length: 6 }, () => random() + random() + random()))),
  );
  expect(covered).toBeGreaterThanOrEqual(LEAST_COVERED);
  // Exceeded as rarely.
  expect(covered).toBeLessThanOrEqual(973);
});

test("one value bounds no mean, and two have Student's 12.706", () => {
  expect(estimateMean(tallyMean([3]))).toMatchObject({ value: 3, low: -Infinity, high: Infinity });
  expect(estimateMean(tallyMean([2, 4])).high).toBeCloseTo(3 + 12.706, 3);
  expect(() => estimateMean(tallyMean([2, 4]), { confidence: 1 })).toThrow(/confidence/);
});

describe("estimateRatio", () => {
  test.each([
    ["the middle", 0.5, 24],
    ["near 1", 0.002, 200],
    ["very near 1, where most samples show no loss", 0.0001, 100],
    ["near 0", 0.999, 100],
  ])("covers in %s", (_, lossChance, samples) => {
    const covered = countCovered(1 - lossChance, (random) => {
      const items = Array.from({ length: samples }, () => [1, 2, 7].filter(() => random() < 0.6));
      const sum = (values) => values.reduce((total, value) => total + value, 0);
      const parts = items.map((values) => sum(values.filter(() => random() >= lossChance)));
      return estimateRatio(tallyRatio(parts, items.map(sum)), { surprise: 7 });
    });
    expect(covered).toBeGreaterThanOrEqual(LEAST_COVERED);
  });

  test("is no wider than Clopper–Pearson's on coin flips, give or take 2%", () => {
    const parts = Array.from({ length: 1000 }, (_, trial) => Number(trial >= 30));
    const ratio = estimateRatio(tallyRatio(parts, Array(1000).fill(1)), { surprise: 1 });
    const exact = estimateProportion(970, 1000);
    expect((ratio.high - ratio.low) / (exact.high - exact.low)).toBeCloseTo(1, 1.4);
  });

  test("is as wide as Student's interval on a few well-behaved values", () => {
    const parts = [499, 500.5, 502, 498, 500];
    const ratio = estimateRatio(tallyRatio(parts, Array(5).fill(1000)), { surprise: 0 });
    const mean = estimateMean(tallyMean(parts));
    const widths = (1000 * (ratio.high - ratio.low)) / (mean.high - mean.low);
    // The imagined trial adds a factor of √(6/5).
    expect(widths).toBeCloseTo(Math.sqrt(6 / 5), 2);
  });

  test("takes its ends from the beta distribution with the sample's mean and variance", () => {
    // With the imagined trial there are 3 heads in 11. Student's t for 9 degrees is 2.26216.
    const { high } = estimateRatio(tallyRatio([1, 1, 0, 0, 0, 0, 0, 0, 0, 0], Array(10).fill(1)), {
      surprise: 1,
    });
    const [mean, variance] = [3 / 11, ((2.26216 / 1.959964) ** 2 * (3 / 11) * (8 / 11)) / 9];
    const size = (mean * (1 - mean)) / variance - 1;
    expect(high).toBeCloseTo(betaQuantile(0.975, mean * size, (1 - mean) * size), 5);
  });

  test("is a point when nothing varies, and knows nothing from one trial or from zeros", () => {
    const estimate = (parts, wholes, surprise) =>
      estimateRatio(tallyRatio(parts, wholes), { surprise });
    const { low, high } = estimate([3, 3, 3], [4, 4, 4], 0);
    expect([low, high].map((end) => end.toFixed(6))).toEqual(["0.750000", "0.750000"]);
    expect(estimate([3], [4], 1)).toMatchObject({ value: 0.75, low: 0, high: 1 });
    expect(estimate([0, 0], [0, 0], 1)).toMatchObject({ value: 1, low: 0, high: 1 });
  });
});

test("merging tallies is tallying the whole sample", () => {
  const trials = fc.array(fc.tuple(fc.nat(100), fc.nat(100)));
  const tally = (list) =>
    tallyRatio(
      list.map(([part]) => part),
      list.map(([part, rest]) => part + rest),
    );
  const flat = ({ part, rest, jointSpread }) => [
    ...Object.values(part),
    ...Object.values(rest),
    jointSpread,
  ];
  fc.assert(
    fc.property(trials, trials, (first, second) => {
      const expected = flat(tally([...first, ...second])).map((value) => expect.closeTo(value, 8));
      expect(flat(mergeRatios(tally(first), tally(second)))).toEqual(expected);
    }),
  );
});
