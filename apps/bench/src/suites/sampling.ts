import { completeGraph, EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import { evaluate, plan } from "@stochmatch/sparsifier";
import { type Executor, RandomStream, Realizations } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { loadGraph, stem } from "../files.js";
import { Lemon } from "../peers/lemon.js";
import { findPools } from "../pools.js";
import { figure, startTable, verdict } from "../report.js";
import { geometricMean } from "../timing.js";
import type { TimingFlags } from "./solve.js";

/** Drawing realizations and solving them, beside a C++ loop that does so with LEMON. */
export async function benchmarkSampling(
  folder: string | undefined,
  { seconds }: TimingFlags,
): Promise<void> {
  const lemon = new Lemon();
  const row = startTable("Pool", "Ours, per second", "LEMON, per second", "Ratio");
  const race = (name: string, graph: Graph, planned?: number[]): number => {
    const ours = sampleAndSolve(graph, seconds, planned && EdgeSubset.of(graph, planned));
    const theirs = lemon.sampleAndSolve(planned ? subgraph(graph, planned) : graph, seconds);
    // The two draw different coins. Six standard errors apart would be no accident.
    const error = theirs.deviation * Math.sqrt(1 / ours.trials + 1 / theirs.trials);
    if (Math.abs(ours.mean - theirs.mean) > 6 * error) {
      throw new Error(`On ${name} our mean is ${ours.mean}, but LEMON's is ${theirs.mean}.`);
    }
    const [ourRate, theirRate] = [ours, theirs].map(
      (run) => (1000 * run.trials) / run.milliseconds,
    );
    row(name, ourRate, theirRate, ourRate / theirRate);
    return ourRate / theirRate;
  };

  const ratios: number[] = [];
  const planRatios: number[] = [];
  for (const path of findPools(folder)) {
    const graph = await loadGraph(path);
    const { edges } = await plan(graph, { budget: 3, strategy: "iterated" });
    ratios.push(race(stem(path), graph));
    planRatios.push(race(`${stem(path)}, a plan`, graph, edges));
  }
  const dense = race(
    "complete, n = 1,000, p = 0.3",
    completeGraph({ vertices: 1000, maxWeight: 1e6, probability: 0.3 }),
  );
  if (ratios.length > 0) {
    for (const [what, mean] of [
      ["pools", geometricMean(ratios)],
      ["plans", geometricMean(planRatios)],
    ] as const) {
      verdict(mean >= 4, `at least four times the throughput on the ${what} (${figure(mean)}).`);
    }
  }
  verdict(dense >= 10, `at least ten times on the complete graph (${figure(dense)}).`);
}

function subgraph(graph: Graph, edges: number[]): Graph {
  const [sources, targets, weights, probabilities] = [
    graph.sources,
    graph.targets,
    graph.weights,
    graph.probabilities,
  ].map((column) => edges.map((edge) => column[edge]));
  return Graph.fromArrays({
    vertexCount: graph.vertexCount,
    sources,
    targets,
    weights,
    probabilities,
  });
}

/** The time includes setting up, and the compiler's warming up. */
function sampleAndSolve(
  graph: Graph,
  seconds: number,
  among?: EdgeSubset,
): { trials: number; milliseconds: number; mean: number } {
  const start = performance.now();
  const solver = new MatchingSolver(graph);
  const realizations = new Realizations(graph, new RandomStream(1, "benchmark"));
  const into = new EdgeSubset(graph);
  let sum = 0;
  let trials = 0;
  while (trials < 10 || performance.now() - start < 1000 * seconds) {
    sum += solver.solveInto(
      among ? realizations.draw(trials, { among, into }) : realizations.view(trials),
    );
    trials++;
  }
  return { trials, milliseconds: performance.now() - start, mean: sum / trials };
}

/** A job of about `seconds` on this thread, and how much faster `executor` finishes the same. */
export async function measureSpeedUp(
  executor: Executor,
  name: string,
  seconds: number,
): Promise<number> {
  const graph = randomGraph({ vertices: 2000, edges: 20_000 });
  const edges = [...EdgeSubset.where(graph, (edge) => edge % 4 === 0)];
  const run = async (
    samples: number,
    where?: Executor,
  ): Promise<{ seconds: number; bytes: string }> => {
    const start = performance.now();
    const bytes = JSON.stringify(await evaluate(graph, edges, { samples, executor: where }));
    return { seconds: (performance.now() - start) / 1000, bytes };
  };
  await run(100);
  const samples = Math.ceil((300 * seconds) / (await run(300)).seconds);
  const alone = await run(samples);
  const together = await run(samples, executor);
  if (alone.bytes !== together.bytes) throw new Error(`${name} gave another result.`);
  const row = startTable("Samples", "One thread, s", `${name}, s`, "Speed-up");
  row(samples, alone.seconds, together.seconds, alone.seconds / together.seconds);
  return alone.seconds / together.seconds;
}

export async function benchmarkThreads(): Promise<void> {
  const executor = new ThreadExecutor({ threads: 2 });
  const speedUp = await measureSpeedUp(executor, "Two threads", 10);
  await executor.close();
  verdict(speedUp >= 1.7, "two threads, their start included, are at least 1.7 times as fast.");
}
