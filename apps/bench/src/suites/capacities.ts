import { bipartiteGraph, type Graph, randomGraph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { matchResults } from "@stochmatch/sparsifier";
import { Lemon } from "../peers/lemon.js";
import { checkAgreement } from "../race.js";
import { figure, startTable, verdict } from "../report.js";
import { hubGraph } from "../shapes.js";
import { geometricMean, time } from "../timing.js";
import { WEIGHTINGS, weighted } from "../weightings.js";
import type { TimingFlags } from "./solve.js";

interface Market {
  readonly left: number;
  readonly right: number;
  readonly edges: number;
  /** Of a vertex on the left, and of the one with this index on the right. */
  readonly capacities: [left: number, right: (index: number) => number];
}

const MARKETS: Record<string, Market> = {
  "2,000 papers × 3, 1,500 reviewers × 6": {
    left: 2000,
    right: 1500,
    edges: 200_000,
    capacities: [3, () => 6],
  },
  "2,000 papers × 3, 1,000 reviewers × 6": {
    left: 2000,
    right: 1000,
    edges: 50_000,
    capacities: [3, () => 6],
  },
  "5,000 pupils, 1 school × 300 and 99 × 30": {
    left: 5000,
    right: 100,
    edges: 50_000,
    capacities: [1, (index) => (index === 0 ? 300 : 30)],
  },
  "20,000 pupils, 10 schools × 1,800": {
    left: 20_000,
    right: 10,
    edges: 100_000,
    capacities: [1, () => 1800],
  },
  "300 × 100, 300 × 100": { left: 300, right: 300, edges: 90_000, capacities: [100, () => 100] },
};

const KINDS = [
  "uniform",
  "1 or 2",
  "1, 1, 2 or 3",
  "1 to 10",
  "sum of classes",
  "sum",
  "sum, noisy",
  "product",
  "distance",
];

interface CapacityCase {
  readonly name: string;
  readonly kind: string;
  readonly capacities: number[];
  build(): Graph;
}

/** Each two-sided market with each kind of weight. */
export function capacityCases(): CapacityCase[] {
  return Object.entries(MARKETS).flatMap(([name, market]) => {
    const capacities = Array.from({ length: market.left + market.right }, (_, vertex) =>
      vertex < market.left ? market.capacities[0] : market.capacities[1](vertex - market.left),
    );
    return KINDS.map((kind) => ({
      name,
      kind,
      capacities,
      build: () => weighted(bipartiteGraph(market), WEIGHTINGS[kind]),
    }));
  });
}

/** Bipartite graphs beside LEMON's network simplex, and then general graphs, which it cannot solve. */
export function benchmarkCapacities({ seconds, only = "" }: TimingFlags): void {
  const lemon = new Lemon();
  warmUp();
  const row = startTable("Market", "Weights", "Ours, ms", "LEMON, ms", "Ratio");
  const ratios: number[] = [];
  for (const { name, kind, build, capacities } of capacityCases()) {
    if (!new RegExp(only).test(`${name} ${kind}`)) continue;
    const graph = build();
    const ours = time(() => maximumWeightMatching(graph, { capacities }).weight, seconds);
    const theirs = lemon.solve(graph, seconds, { capacities });
    checkAgreement(name, ours, theirs);
    ratios.push(ours.milliseconds / theirs.milliseconds);
    row(name, kind, ours.milliseconds, theirs.milliseconds, ratios[ratios.length - 1]);
  }
  if (new RegExp(only).test("general")) timeGeneralGraphs(seconds);
  if (ratios.length === 0) return;
  const worst = Math.max(...ratios);
  verdict(
    worst <= 2,
    `at most twice the network simplex's time (at worst ${figure(worst)}, in the geometric mean ` +
      `${figure(geometricMean(ratios))}).`,
  );
}

/** Each paper needs its three reviewers, and each reviewer should get at least two papers. */
export function benchmarkMinimums({ seconds }: TimingFlags): void {
  warmUp();
  const [market] = Object.values(MARKETS);
  const shape = bipartiteGraph(market);
  const passed = [...Array(shape.edgeCount).keys()];
  const row = startTable("Weights", "Without minimums, ms", "With them, ms", "Ratio");
  const ratios = KINDS.map((kind) => {
    const graph = weighted(shape, WEIGHTINGS[kind]);
    const [without, withThem] = [0, 1].map((factor) => {
      const participants = Array.from({ length: graph.vertexCount }, (_, vertex) => ({
        vertex: graph.label(vertex),
        capacity: vertex < market.left ? 3 : 6,
        minimum: factor * (vertex < market.left ? 3 : 2),
      }));
      return time(() => matchResults(graph, { passed }, { participants }), seconds).milliseconds;
    });
    row(kind, without, withThem, withThem / without);
    return withThem / without;
  });
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
  verdict(
    worst <= 2,
    `at most twice the time (at worst ${figure(worst)}, in the geometric mean ${figure(mean)}).`,
  );
}

/** Takes the compiler through both flow solvers, so that short measurements are warm too. */
function warmUp(): void {
  const shape = bipartiteGraph({ left: 600, right: 300, edges: 15_000 });
  for (const kind of [...KINDS, ...KINDS])
    maximumWeightMatching(weighted(shape, WEIGHTINGS[kind]), { capacities: 3 });
}

function timeGeneralGraphs(seconds: number): void {
  const kinds = ["uniform", "1 or 2", "sum, noisy"];
  const row = startTable("General graph", "Edges", ...kinds.map((kind) => `${kind}, ms`));
  const [sparse, hubs] = [randomGraph({ vertices: 10_001, edges: 50_000 }), hubGraph(10_001)];
  const graphs: [string, Graph, (degree: number) => number][] = [
    ["random, capacity 1", sparse, () => 1],
    ["random, capacity 3", sparse, () => 3],
    ["hubs, half the degree above 50, else 1", hubs, (degree) => (degree > 50 ? degree >> 1 : 1)],
    ["complete, capacity 101", randomGraph({ vertices: 301, edges: 45_150 }), () => 101],
  ];
  for (const [name, shape, capacityAt] of graphs) {
    const capacities = Array.from({ length: shape.vertexCount }, (_, v) =>
      capacityAt(shape.degree(v)),
    );
    const times = kinds.map((kind) => {
      const graph = weighted(shape, WEIGHTINGS[kind]);
      return time(() => maximumWeightMatching(graph, { capacities }), seconds).milliseconds;
    });
    row(name, shape.edgeCount, ...times);
  }
}
