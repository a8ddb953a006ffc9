import { fileURLToPath } from "node:url";
import { bipartiteGraph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { linearSumAssignment } from "linear-sum-assignment";
import { munkres } from "munkres";
import { runScript } from "../command.js";
import { families, sparseGraph } from "../families.js";
import { timeEdmondsBlossom } from "../peers/edmonds-blossom.js";
import { Lemon } from "../peers/lemon.js";
import { figure, startTable, verdict } from "../report.js";
import { geometricMean, type Timing, time } from "../timing.js";

export interface TimingFlags {
  readonly seconds: number;
  readonly only?: string;
}

function checkAgreement(name: string, ours: Timing<number>, ...peers: Timing<number>[]): void {
  const other = peers.find(({ result }) => result !== ours.result);
  if (other)
    throw new Error(`On ${name} we find ${ours.result}, but a peer finds ${other.result}.`);
}

/** One solve of each family, beside LEMON. */
export async function benchmarkSolve(
  folder: string | undefined,
  { seconds, only = "" }: TimingFlags,
): Promise<void> {
  const lemon = new Lemon();
  const row = startTable("Family", "Graph", "Edges", "Ours, ms", "LEMON, ms", "Ratio");
  const means: [family: string, ratio: number][] = [];
  for (const [family, instances] of Object.entries(families(folder))) {
    const ratios: number[] = [];
    for (const { name, build } of instances.filter(({ name }) =>
      new RegExp(only).test(`${family} ${name}`),
    )) {
      const graph = await build();
      const ours = time(() => maximumWeightMatching(graph).weight, seconds);
      const theirs = lemon.solve(graph, seconds);
      checkAgreement(name, ours, theirs);
      ratios.push(ours.milliseconds / theirs.milliseconds);
      row(
        family,
        name,
        graph.edgeCount,
        ours.milliseconds,
        theirs.milliseconds,
        ratios[ratios.length - 1],
      );
    }
    if (ratios.length > 0) means.push([family, geometricMean(ratios)]);
  }
  const overall = geometricMean(means.map(([, ratio]) => ratio));
  const [slowest, worst] = means.reduce((most, next) => (next[1] > most[1] ? next : most));
  verdict(
    overall <= 0.8,
    `at most 0.8 of LEMON's time over ${means.length} families (${figure(overall)}).`,
  );
  verdict(worst <= 2, `no family above twice LEMON's time (${slowest}: ${figure(worst)}).`);
}

/** Sparse random graphs, beside npm's cubic solver too. It takes a minute on the larger. */
export function benchmarkCubic({ seconds }: TimingFlags): void {
  const lemon = new Lemon();
  const row = startTable("Vertices", "Ours, ms", "LEMON, ms", "edmonds-blossom-fixed, ms");
  for (const vertices of [1000, 10_000]) {
    const graph = sparseGraph(vertices);
    const ours = time(() => maximumWeightMatching(graph).weight, seconds);
    const peers = [lemon.solve(graph, seconds), timeEdmondsBlossom(graph, seconds)];
    checkAgreement(`${vertices} vertices`, ours, ...peers);
    row(vertices, ours.milliseconds, ...peers.map(({ milliseconds }) => milliseconds));
  }
}

/** A dense 1,000 × 1,000 assignment. Each solver gets its own kind of input, ready made. */
export function benchmarkAssignment({ seconds }: TimingFlags): void {
  const size = 1000;
  const graph = bipartiteGraph({ left: size, right: size, maxWeight: 1e6 });
  const weights = new Float64Array(graph.weights);
  const costs = Array.from({ length: size }, (_, left) =>
    Array.from(weights.subarray(left * size, (left + 1) * size), (weight) => 1e6 - weight),
  );
  const weigh = (pairs: number[][]): number =>
    pairs.reduce((sum, [left, right]) => sum + weights[left * size + right], 0);
  const solvers: Record<string, () => number> = {
    stochmatch: () => maximumWeightMatching(graph).weight,
    munkres: () => weigh(munkres(costs)),
    "linear-sum-assignment": () => {
      const { rowAssignments } = linearSumAssignment(costs, { maximaze: false });
      return weigh(Array.from(rowAssignments, (right, left) => [left, right]));
    },
  };
  const row = startTable("Solver", "ms");
  let ours: Timing<number> | undefined;
  for (const [name, solve] of Object.entries(solvers)) {
    const timing = time(solve, seconds);
    ours ??= timing;
    checkAgreement("the assignment", ours, timing);
    row(name, timing.milliseconds);
  }
}

/** Each size in a process of its own, whose peak memory includes Node and the graph. */
export function benchmarkScaling({ seconds }: TimingFlags): void {
  const script = fileURLToPath(new URL("../solve-sparse.js", import.meta.url));
  const row = startTable("Vertices", "Edges", "Ours, ms", "Peak MB", "LEMON, ms");
  const lemon = new Lemon();
  const costs = [1e4, 1e5, 1e6].map((vertices) => {
    const milliseconds = Number(runScript(script, vertices, seconds).stdout);
    const { megabytes } = runScript(script, vertices, 0);
    row(
      vertices,
      5 * vertices,
      milliseconds,
      megabytes,
      lemon.solve(sparseGraph(vertices), seconds).milliseconds,
    );
    return { milliseconds, megabytes };
  });
  const growth = (key: "milliseconds" | "megabytes"): number[] =>
    costs.slice(1).map((cost, step) => cost[key] / costs[step][key]);
  for (const [key, noun, limit] of [
    ["milliseconds", "time", 20],
    ["megabytes", "memory", 11],
  ] as const) {
    const steps = growth(key).map(figure).join(" and ");
    verdict(
      Math.max(...growth(key)) <= limit,
      `ten times the edges take at most ${limit} times the ${noun} (${steps}).`,
    );
  }
  verdict(costs[2].megabytes <= 1500, "a million vertices fit in 1.5 GB.");
}
