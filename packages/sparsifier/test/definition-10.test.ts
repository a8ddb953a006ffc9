import { tallyMean } from "@stochmatch/stochastic";
import { expect, test } from "vitest";
import {
  judgeAvailability,
  judgeCrucialWeight,
  judgeVariance,
} from "../src/paper/definition-10.js";

const repeated = (values, times) => tallyMean(Array(times).fill(values).flat());
const watchedWith = (...cases) =>
  cases.map(([value, bound], vertex) => ({
    vertices: [vertex],
    bound,
    predicted: { value, low: value, high: value, samples: 1 },
  }));

test("counts that contradict a bound refute it, whatever the product formula says", () => {
  const judge = (hits) =>
    judgeAvailability("vertex-availability", watchedWith([0.6, 0.4], [0.5, 0.4]), hits, 1000, {});
  expect(judge([390, 480])).toMatchObject({
    holds: true,
    measured: 0.48,
    computed: 0.5,
    vertices: [1],
  });
  expect(judge([300, 480])).toMatchObject({ holds: false, measured: 0.3, vertices: [0] });
});

test("a formula below its bound refutes it, whatever the counts say", () => {
  expect(
    judgeAvailability("vertex-availability", watchedWith([0.39, 0.4]), [400], 1000, {}).holds,
  ).toBe(false);
});

test("a formula that meets its bound but for rounding does not refute it", () => {
  expect(
    judgeAvailability("vertex-availability", watchedWith([0.3, 0.1 + 0.2]), [300], 1000, {}).holds,
  ).toBe(true);
});

test("a bound that a count of 0 cannot refute neither holds nor fails", () => {
  // 0.96^n falls below 1 in 1,000 at n = 170.
  const judge = (hits, samples) =>
    judgeAvailability("pair-availability", watchedWith([0.1, 0.04]), [hits], samples, {});
  expect([
    judge(0, 169).holds,
    judge(17, 169).holds,
    judge(0, 170).holds,
    judge(17, 170).holds,
  ]).toEqual([null, null, false, true]);
  expect(judge(17, 169)).toMatchObject({
    measured: 17 / 169,
    note: expect.stringMatching(/could not have refuted/),
  });
});

test("the case that is shown is one that could have failed", () => {
  const { vertices, note } = judgeAvailability(
    "vertex-availability",
    watchedWith([0.01, 0], [0.9, 0.5]),
    [1, 90],
    100,
    {},
  );
  expect([vertices, note]).toEqual([
    [1],
    expect.stringMatching(/1 of 2 cases that could have failed/),
  ]);
});

test("a weight that is rarely seen is refuted only by samples enough to have seen it", () => {
  const judge = (values, times) =>
    judgeCrucialWeight(repeated(values, times), { optimum: 0.1, heaviest: 1, total: 1 }, 0.5);
  expect([judge([0], 30).holds, judge([0], 1000).holds]).toEqual([null, false]);
  expect(judge([1, ...Array(15).fill(0)], 60)).toMatchObject({
    holds: true,
    measured: expect.closeTo(0.625, 12),
  });
});

test("a variance holds or fails only against a bound that some set A could exceed", () => {
  const judge = (ceiling, bound) =>
    judgeVariance(
      [
        { vertex: 0, ceiling, bound, squaredDeviation: repeated([0], 800) },
        { vertex: 1, ceiling, bound, squaredDeviation: repeated([4, 5, 6, 5], 200) },
      ],
      bound,
    );
  expect(judge(6, 1)).toMatchObject({
    holds: false,
    measured: expect.closeTo(5, 12),
    vertices: [1],
  });
  expect(judge(6, 6).holds).toBe(true);
  expect(judge(6, 9.1)).toMatchObject({
    holds: null,
    note: expect.stringMatching(/no set A at all.*9 against 9.1/),
  });
});

test("a variance above its bound by no more than chance does not refute it", () => {
  const judge = (times) =>
    judgeVariance(
      [{ vertex: 0, ceiling: 6, bound: 4.8, squaredDeviation: repeated([1, 9], times) }],
      0,
    );
  expect([judge(400).holds, judge(40_000).holds]).toEqual([true, false]);
});

test("the variance that is shown is the nearest to its own bound, and not the largest", () => {
  const { vertices, measured, note } = judgeVariance(
    [
      [2, 8],
      [1, 2],
      [0.1, 1],
    ].map(([mean, bound], vertex) => ({
      vertex,
      ceiling: 8,
      bound,
      squaredDeviation: repeated([mean], 2000),
    })),
    0,
  );
  expect([vertices, measured, note]).toEqual([
    [1],
    expect.closeTo(1, 12),
    expect.stringMatching(/tightest of 3 cases$/),
  ]);
});

test("a variance that cannot fail says whether more samples would help, at the vertex that comes nearest", () => {
  const noteFor = (...cases) =>
    judgeVariance(
      cases.map(([ceiling, bound], vertex) => ({
        vertex,
        ceiling,
        bound,
        squaredDeviation: repeated([0.1], 3),
      })),
      0,
    ).note;
  expect(noteFor([2, 8], [6, 18], [4, 40])).toMatch(/at best it gives 9 against 18$/);
  expect(noteFor([2, 8], [6, 8.9])).toMatch(/so few samples/);
});

test("what cannot be measured or refuted says why", () => {
  const availability = (watched, hasCrucialEdges) =>
    judgeAvailability("pair-availability", watched, [5], 10, { bound: 0.04, hasCrucialEdges });
  expect(availability([], true)).toMatchObject({
    bound: 0.04,
    measured: null,
    vertices: [],
    note: expect.stringMatching(/join every pair/),
  });
  expect(availability([], false).note).toMatch(/no edge is crucial/);
  expect(availability(watchedWith([0.5, 0]), true).note).toMatch(/two vertices .* below 0$/);
  const crucial = { optimum: 1, heaviest: 1, total: 1 };
  expect(judgeCrucialWeight(repeated([1], 99), crucial, 0)).toMatchObject({
    holds: null,
    note: expect.stringMatching(/promises nothing/),
  });
});
