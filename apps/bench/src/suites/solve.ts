import { fileURLToPath } from "node:url";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { runScript } from "../command.js";
import { families, sparseGraph } from "../families.js";
import { timeEdmondsBlossom } from "../peers/edmonds-blossom.js";
import { Lemon } from "../peers/lemon.js";
import { checkAgreement, judge, race, warmUp } from "../race.js";
import { figure, startTable, verdict } from "../report.js";
import { time } from "../timing.js";

export interface TimingFlags {
  readonly seconds: number;
  readonly only?: string;
}

/** One solve of each family, beside LEMON. A cold one is the first in a process of its own. */
export async function benchmarkSolve(
  folder: string | undefined,
  { seconds, only = "" }: TimingFlags,
): Promise<void> {
  const lemon = new Lemon();
  const script = fileURLToPath(new URL("../solve-cold.js", import.meta.url));
  warmUp();
  const row = startTable(
    "Family",
    "Graph",
    "Edges",
    "Cold, ms",
    "Warm, ms",
    "LEMON, ms",
    "Warm / LEMON",
  );
  const ratios: [name: string, ratio: number][] = [];
  for (const [family, instances] of Object.entries(families(folder))) {
    for (const { name, build, objective = "max-weight" } of instances) {
      if (!new RegExp(only).test(`${family} ${name}`)) continue;
      const graph = await build();
      const { ours, theirs } = race(lemon, name, graph, objective, seconds);
      const cold = Number(runScript(script, family, name, ...(folder ? [folder] : [])).stdout);
      ratios.push([`${family}, ${name}`, ours / theirs]);
      row(family, name, graph.edgeCount, cold, ours, theirs, ours / theirs);
    }
  }
  judge(ratios);
}

/** Sparse random graphs, beside npm's cubic solver too. It takes many seconds on the larger. */
export function benchmarkCubic({ seconds }: TimingFlags): void {
  const lemon = new Lemon();
  const row = startTable("Vertices", "Ours, ms", "LEMON, ms", "edmonds-blossom-fixed, ms");
  for (const vertices of [1000, 4000]) {
    const graph = sparseGraph(vertices);
    const ours = time(() => maximumWeightMatching(graph).weight, seconds);
    const peers = [lemon.solve(graph, seconds), timeEdmondsBlossom(graph, seconds)];
    checkAgreement(`${vertices} vertices`, ours, ...peers);
    row(vertices, ours.milliseconds, ...peers.map(({ milliseconds }) => milliseconds));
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
