import { bipartiteGraph } from "@stochmatch/graph";
import { assign } from "@stochmatch/mwm";
import { linearSumAssignment } from "linear-sum-assignment";
import { munkres } from "munkres";
import { checkAgreement } from "../race.js";
import { figure, startTable, verdict } from "../report.js";
import { geometricMean, time } from "../timing.js";
import { WEIGHTINGS, type Weighting, weighted } from "../weightings.js";
import type { TimingFlags } from "./solve.js";

const COSTS: Record<string, Weighting> = {
  ...WEIGHTINGS,
  floats: (draw) => Math.sqrt(draw),
  "uniform, 90% forbidden": (draw) => (draw < 0.1 ? Math.ceil(1e7 * draw) : 0),
};

const MATRICES: [rows: number, columns: number, costs: string][] = [
  ...Object.keys(COSTS).map((costs): [number, number, string] => [1000, 1000, costs]),
  [500, 2000, "uniform"],
  [2000, 500, "uniform"],
  [500, 2000, "product"],
  [100, 100, "uniform"],
  [100, 100, "distance"],
  [10, 10, "uniform"],
];

function matrixOf(rows: number, columns: number, costs: Weighting): number[][] {
  const { weights } = weighted(bipartiteGraph({ left: rows, right: columns }), costs);
  return Array.from({ length: rows }, (_, left) =>
    Array.from({ length: columns }, (_, right) => weights[left * columns + right] || Infinity),
  );
}

/** Shows both solvers every kind of matrix, so that the first rows are as warm as the last. */
function warmUp(): void {
  for (const costs of Object.values(COSTS)) {
    const matrix = matrixOf(250, 250, costs);
    for (const solve of [assign, munkres]) time(() => solve(matrix), 0.05);
  }
}

/** `assign` beside two packages made for only that. All three get the same arrays of numbers. */
export function benchmarkAssignment({ seconds, only = "" }: TimingFlags): void {
  const row = startTable(
    "Matrix",
    "Costs",
    "Ours, ms",
    "munkres, ms",
    "Ratio",
    "linear-sum-assignment, ms",
  );
  const ratios: number[] = [];
  warmUp();
  for (const [rows, columns, name] of MATRICES) {
    if (!new RegExp(only).test(`${rows} × ${columns} ${name}`)) continue;
    const costs = matrixOf(rows, columns, COSTS[name]);
    // Rounded, because floats add up differently in another order.
    const weigh = (pairs: number[][]): number =>
      Number(pairs.reduce((sum, [left, right]) => sum + costs[left][right], 0).toFixed(6));
    const ours = time(() => weigh(assign(costs).pairs), seconds);
    const theirs = time(() => weigh(munkres(costs)), seconds);
    checkAgreement(name, ours, theirs);
    const third =
      name === "uniform" && rows === columns
        ? time(() => linearSumAssignment(costs, { maximaze: false }), seconds).milliseconds
        : "";
    const ratio = ours.milliseconds / theirs.milliseconds;
    ratios.push(ratio);
    row(`${rows} × ${columns}`, name, ours.milliseconds, theirs.milliseconds, ratio, third);
  }
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
  verdict(mean < 1, `faster than munkres in the geometric mean (${figure(mean)}).`);
  verdict(worst < 1, `faster than munkres on every matrix (at worst ${figure(worst)}).`);
}
