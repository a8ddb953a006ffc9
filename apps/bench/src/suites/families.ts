import type { Graph } from "@stochmatch/graph";
import { MatchingSolver, type Objective } from "@stochmatch/mwm";
import { Lemon } from "../peers/lemon.js";
import { judge, race, warmUp } from "../race.js";
import { startTable, verdict } from "../report.js";
import { DENSE_SHAPES, SPARSE_SHAPES } from "../shapes.js";
import { WEIGHTINGS, weighted } from "../weightings.js";
import type { TimingFlags } from "./solve.js";

const OBJECTIVES: Objective[] = [
  "max-weight",
  "max-cardinality",
  "min-weight",
  "min-weight-perfect",
];

/** Every shape with every kind of weight, for every objective that it has an answer for. */
export function benchmarkFamilies({
  seconds,
  only = "",
  vertices,
}: TimingFlags & { vertices: number }): void {
  const lemon = new Lemon();
  warmUp();
  const row = startTable("Shape", "Objective", ...Object.keys(WEIGHTINGS));
  const ratios: [name: string, ratio: number][] = [];
  const shapes = [
    ...Object.entries(SPARSE_SHAPES).map(([name, build]) => ({
      name,
      build: () => build(vertices),
    })),
    // With about as many edges as the sparse ones.
    ...Object.entries(DENSE_SHAPES).map(([name, build]) => ({
      name,
      build: () => build(4 * Math.round(Math.sqrt(vertices))),
    })),
  ];
  for (const { name, build } of shapes) {
    for (const objective of OBJECTIVES.filter((one) => new RegExp(only).test(`${name} ${one}`))) {
      const shape = build();
      if (objective === "min-weight-perfect" && !hasPerfectMatching(shape)) continue;
      const cells = Object.entries(WEIGHTINGS).map(([kind, weighting]) => {
        const title = `${name}, ${objective}, ${kind}`;
        const { ours, theirs } = race(lemon, title, weighted(shape, weighting), objective, seconds);
        ratios.push([title, ours / theirs]);
        return (ours / theirs).toFixed(2);
      });
      row(name, objective, ...cells);
    }
  }
  judge(ratios);
}

/** How much longer ten times the vertices take, for each kind of weight on a sparse random graph. */
export function benchmarkGrowth({ seconds, only = "" }: TimingFlags): void {
  const lemon = new Lemon();
  warmUp();
  const row = startTable(
    "Weights",
    "Ours at 20,000, ms",
    "LEMON at 20,000, ms",
    "Our growth",
    "LEMON's growth",
  );
  const worse: string[] = [];
  for (const [kind, weighting] of Object.entries(WEIGHTINGS)) {
    if (!new RegExp(only).test(kind)) continue;
    const [small, large] = [2000, 20_000].map((vertices) =>
      race(lemon, kind, weighted(SPARSE_SHAPES.random(vertices), weighting), "max-weight", seconds),
    );
    const [ours, theirs] = [large.ours / small.ours, large.theirs / small.theirs];
    if (ours > theirs) worse.push(kind);
    row(kind, large.ours, large.theirs, ours, theirs);
  }
  verdict(
    worse.length === 0,
    `growth no worse than LEMON's (worse: ${worse.join("; ") || "none"}).`,
  );
}

function hasPerfectMatching(shape: Graph): boolean {
  const largest = new MatchingSolver(weighted(shape, () => 1)).solve();
  return 2 * largest.edges.length === shape.vertexCount;
}
