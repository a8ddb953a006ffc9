import { existsSync } from "node:fs";
import { join } from "node:path";
import { EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import { MatchingSolver, maximumWeightMatching } from "@stochmatch/mwm";
import { evaluate, evaluatePolicy, plan } from "@stochmatch/sparsifier";
import { enumerateRealizations, tallyMean } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { COMMAND, runScript, scratchFile } from "../command.js";
import { loadGraph, readFigures, stem } from "../files.js";
import { findPools } from "../pools.js";
import { figure, signed, startTable, verdict } from "../report.js";

const BUDGETS = [1, 2, 3, 5, 8];
const BASELINES = ["random", "sampling", "top-k", "iterated", "gain"];

export async function benchmarkPlans(folder: string | undefined): Promise<void> {
  const baselinesPath = folder && join(folder, "baselines.tsv");
  const baselines = baselinesPath && existsSync(baselinesPath) ? readFigures(baselinesPath) : [];
  const executor = new ThreadExecutor();
  const row = startTable("Pool", ...BUDGETS.map((budget) => `Budget ${budget}`), "Seconds at 5");
  const leads = { overBest: [] as number[], overGain: [] as number[] };
  let slowest = 0;
  let isOptimalAtOne = true;
  for (const path of findPools(folder)) {
    const graph = await loadGraph(path);
    const cells: string[] = [];
    for (const budget of BUDGETS) {
      const { edges } = await plan(graph, { budget, samples: 0, executor });
      const { ratio } = await evaluate(graph, edges, { precision: 0.001, executor });
      if (budget === 1) isOptimalAtOne &&= isBestMatching(graph, edges);
      const known = baselines.find(
        (line) => line.pool === stem(path) && Number(line.budget) === budget,
      );
      const lead = known && ratio - Math.max(...BASELINES.map((name) => Number(known[name])));
      cells.push(`${ratio.toFixed(3)}${lead === undefined ? "" : ` (${signed(lead)})`}`);
      if (!known || lead === undefined) continue;
      leads.overBest.push(lead);
      leads.overGain.push(ratio - Number(known.gain));
    }
    const { seconds } = runScript(COMMAND, "plan", path, "--budget", 5);
    slowest = Math.max(slowest, seconds);
    row(stem(path), ...cells, seconds.toFixed(1));
  }
  await executor.close();

  if (baselines.length > 0) {
    const worst = Math.min(...leads.overBest);
    const { mean } = tallyMean(leads.overGain);
    verdict(
      worst >= -0.005,
      `never more than 0.005 below the best column (worst ${signed(worst, 4)}).`,
    );
    verdict(mean > 0, `above the gain column on average (${signed(mean, 4)}).`);
  }
  verdict(isOptimalAtOne, "at budget 1, the maximum matching on weight × probability.");
  verdict(slowest < 5, "plan --budget 5 takes under 5 s on each pool.");
}

function isBestMatching(graph: Graph, edges: readonly number[]): boolean {
  const weights = Array.from(graph.weights, (weight, edge) => weight * graph.probabilities[edge]);
  const best = maximumWeightMatching(Graph.fromArrays({ ...graph, weights })).weight;
  return Math.abs(edges.reduce((sum, edge) => sum + weights[edge], 0) - best) <= 1e-9 * best;
}

export async function benchmarkRounds(folder: string | undefined): Promise<void> {
  const executor = new ThreadExecutor();
  const row = startTable("Pool", "1 round of 3", "3 rounds of 1", "Tests", "Blum et al.", "Tests");
  let beatsOneRound = true;
  let worstLead = Infinity;
  for (const path of findPools(folder)) {
    const graph = await loadGraph(path);
    // All three meet the same realizations. A small pool's weight varies more, and needs more.
    const samples = Math.max(100, Math.floor(2 ** 20 / (graph.vertexCount + graph.edgeCount)));
    const options = { samples, executor };
    const once = await evaluatePolicy(graph, { ...options, budget: 3, testRounds: 1 });
    const { ratio, tests, baseline } = await evaluatePolicy(graph, {
      ...options,
      budget: 1,
      testRounds: 3,
    });
    beatsOneRound &&= ratio > once.ratio;
    worstLead = Math.min(worstLead, ratio - baseline.ratio);
    row(
      stem(path),
      once.ratio.toFixed(3),
      ratio.toFixed(3),
      tests,
      baseline.ratio.toFixed(3),
      baseline.tests,
    );
  }
  await executor.close();
  verdict(beatsOneRound, "three rounds of one test beat one round of three on every pool.");
  verdict(
    worstLead >= 0,
    `they match or beat Blum et al.'s rule (least lead ${signed(worstLead, 4)}).`,
  );
}

export async function benchmarkSmallPlans(): Promise<void> {
  const strategies = ["auto", "gain", "iterated", "top-k", "sampling"] as const;
  const shares = strategies.map((): number[] => []);
  for (let seed = 0; seed < 200; seed++) {
    const graph = randomGraph({
      vertices: 6 + (seed % 3),
      edges: 12,
      maxWeight: seed % 4 ? 100 : 1,
      seed,
    });
    const options = { budget: 2 + (seed % 2), samples: 0 };
    const best = expectedWeight(
      graph,
      (await plan(graph, { ...options, strategy: "exhaustive" })).edges,
    );
    for (const [index, strategy] of strategies.entries()) {
      shares[index].push(
        expectedWeight(graph, (await plan(graph, { ...options, strategy })).edges) / best,
      );
    }
  }
  const row = startTable("Strategy", "Mean share of the best plan", "Least");
  strategies.forEach((strategy, index) => {
    row(strategy, tallyMean(shares[index]).mean.toFixed(4), Math.min(...shares[index]).toFixed(3));
  });
  verdict(tallyMean(shares[0]).mean >= 0.99, "auto averages at least 0.99 of the best plan.");
}

function expectedWeight(graph: Graph, edges: readonly number[]): number {
  const solver = new MatchingSolver(graph);
  const unplanned = EdgeSubset.where(graph, (edge) => !edges.includes(edge));
  const held = { edges: unplanned, present: new EdgeSubset(graph) };
  let sum = 0;
  for (const { present, probability } of enumerateRealizations(graph, { held })) {
    sum += probability * solver.solveInto(present);
  }
  return sum;
}

export function benchmarkLargePlan(): void {
  const pool = scratchFile("pool.csv");
  runScript(COMMAND, "generate", "random", "--vertices", 1e5, "--edges", 1e6, "--out", pool);
  const { seconds, megabytes, stdout } = runScript(COMMAND, "plan", pool, "--budget", 5, "--json");
  const { ratio, samples } = JSON.parse(stdout).estimate;
  verdict(
    seconds < 120 && megabytes < 2000,
    `under two minutes and 2 GB: ${figure(seconds)} s and ${figure(megabytes)} MB, ` +
      `for a ratio of ${ratio.toFixed(3)} from ${samples} samples.`,
  );
}
