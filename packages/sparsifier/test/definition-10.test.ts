import { tallyMean } from "@stochmatch/stochastic";
import { expect, test } from "vitest";
import { judgeAvailability, judgeVariance } from "../src/paper/definition-10.js";

test("counts that contradict a bound refute it, whatever the product formula says", () => {
  const predicted = { value: 0.5, low: 0.5, high: 0.5, samples: 1 };
  const watched = [0, 1].map((vertex) => ({ vertices: [vertex], bound: 0.4, predicted }));
  const judge = (hits) => judgeAvailability("vertex-availability", watched, hits, 1000, {});
  expect(judge([500, 390])).toMatchObject({ holds: true, measured: 0.5 });
  expect(judge([500, 300])).toMatchObject({ holds: false, measured: 0.3, vertices: [1] });
});

test("a variance clearly above its bound refutes it", () => {
  const tallies = [
    [0, 0],
    [4, 5, 6, 5, 4, 6, 5, 5],
  ].map(tallyMean);
  expect(judgeVariance(tallies, 1)).toMatchObject({ holds: false, measured: 5, vertices: [1] });
  expect(judgeVariance(tallies, 6).holds).toBe(true);
});
