import { join, resolve } from "node:path";
import { type ExchangeCaps, exchangeRules, matchExchange } from "@stochmatch/exchange";
import { type ExchangePool, Graph } from "@stochmatch/graph";
import { evaluate, plan } from "@stochmatch/sparsifier";
import { type Executor, tallyMean } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { COMMAND, runScript } from "../command.js";
import { loadExchangePool, readFigures, stem } from "../files.js";
import { solvePlainProgram } from "../peers/plain-program.js";
import { generateExchanges } from "../pools.js";
import { figure, signed, startTable, verdict } from "../report.js";
import { geometricMean } from "../timing.js";

/** From this many patients and altruists on, a pool counts for the speed-up. */
const LARGE = 128;

const PLAN_CAPS = { maxCycle: 3, maxChain: 3 };

function nodeCount({ partners }: ExchangePool): number {
  return [...partners].filter((partner, vertex) => partner === vertex || partner === -1).length;
}

function generatedCases(settings: Record<string, string>[]): Record<string, string>[] {
  return generateExchanges().flatMap((file) => settings.map((setting) => ({ file, ...setting })));
}

export async function benchmarkExchangeSolve(folder: string | undefined): Promise<void> {
  const row = startTable("Pool", "Cycles", "Chains", "Ours, ms", "Plain program, ms", "Speed-up");
  const speedUps: number[] = [];
  const known = folder
    ? readFigures(join(folder, "exchange-optima.tsv"))
    : generatedCases([
        { max_cycle: "3", max_chain: "0" },
        { max_cycle: "3", max_chain: "3" },
      ]);
  let wrongCount = 0;
  for (const { file, max_cycle, max_chain, optimum } of known) {
    const pool = await loadExchangePool(resolve(folder ?? "", file));
    const caps: Required<ExchangeCaps> = {
      maxCycle: Number(max_cycle),
      maxChain: Number(max_chain),
    };
    const rules = await exchangeRules(pool, caps);
    const start = performance.now();
    const { weight } = await matchExchange(pool.graph, { rules });
    const ours = performance.now() - start;
    wrongCount += +(optimum !== undefined && weight !== Number(optimum));
    if (nodeCount(pool) < LARGE) continue;
    const plain = await solvePlainProgram(pool, caps);
    wrongCount += +(Math.abs(plain.result - weight) > 1e-6);
    speedUps.push(plain.milliseconds / ours);
    row(
      stem(file),
      caps.maxCycle,
      caps.maxChain,
      ours,
      plain.milliseconds,
      plain.milliseconds / ours,
    );
  }
  verdict(
    wrongCount === 0,
    `${folder ? `all ${known.length} optima are right, and ` : ""}the plain program agrees.`,
  );
  const mean = geometricMean(speedUps);
  verdict(
    mean >= 3,
    `at least 3 times as fast: ${figure(mean)}, and at worst ${figure(Math.min(...speedUps))}.`,
  );
}

export async function benchmarkExchangePlans(folder: string | undefined): Promise<void> {
  const executor = new ThreadExecutor();
  const row = startTable("Pool", "Budget", "Crossmatches", "Weight", "Reference", "Lead, %");
  const leads: number[] = [];
  const cases = folder
    ? readFigures(join(folder, "exchange-plans.tsv"))
    : generatedCases([{ budget: "2" }, { budget: "3" }]);
  for (const { file, budget, weight } of cases) {
    const pool = await loadExchangePool(resolve(folder ?? "", file));
    const rules = await exchangeRules(pool, PLAN_CAPS);
    const options = { rules, executor, budget: Number(budget), samples: 0 };
    const { edges } = await plan(pool.graph, options);
    // A generated pool has no figure on record, so there the reference is `iterated`.
    const reference = weight
      ? Number(weight)
      : await expectedWeight(
          pool,
          (await plan(pool.graph, { ...options, strategy: "iterated" })).edges,
          executor,
        );
    const planned = await expectedWeight(pool, edges, executor);
    leads.push(100 * (planned / reference - 1));
    row(
      stem(file),
      budget,
      edges.length,
      planned.toFixed(1),
      reference.toFixed(1),
      signed(leads[leads.length - 1], 1),
    );
  }
  await executor.close();
  const [mean, worst] = [tallyMean(leads).mean, Math.min(...leads)];
  verdict(mean >= 0, `at or above the reference on average (${signed(mean, 2)}%).`);
  verdict(worst > -1.5, `nowhere 1.5% below it (worst ${signed(worst, 2)}%).`);
}

/** On a pool of the plan alone, so that no time goes into the omniscient side. */
async function expectedWeight(
  { graph, partners }: ExchangePool,
  edges: readonly number[],
  executor: Executor,
): Promise<number> {
  const pick = (values: ArrayLike<number>): number[] => edges.map((edge) => values[edge]);
  const planned = Graph.fromArrays({
    vertexCount: graph.vertexCount,
    sources: pick(graph.sources),
    targets: pick(graph.targets),
    weights: pick(graph.weights),
    probabilities: pick(graph.probabilities),
  });
  const rules = await exchangeRules({ graph: planned, partners }, PLAN_CAPS);
  const samples = edges.length > 200 ? 1000 : 4000;
  const estimate = await evaluate(planned, edges.keys(), { rules, samples, executor });
  if (estimate.omniscientIsBound) throw new Error("The plan is too large to be weighed exactly.");
  return estimate.planned;
}

export async function benchmarkExchangeTimes(paths: readonly string[]): Promise<void> {
  const row = startTable("Pool", "Crossmatches", "Planned", "Ratio", "Seconds", "Peak MB");
  const flags = [
    "--max-cycle",
    PLAN_CAPS.maxCycle,
    "--max-chain",
    PLAN_CAPS.maxChain,
    "--budget",
    3,
    "--json",
  ];
  let slowestSmall = 0;
  for (const path of paths.length > 0 ? paths : generateExchanges()) {
    const pool = await loadExchangePool(path);
    const { seconds, megabytes, stdout } = runScript(COMMAND, "plan", path, ...flags);
    const { tests, estimate } = JSON.parse(stdout);
    row(
      stem(path),
      pool.graph.edgeCount,
      tests.length,
      estimate.ratio.toFixed(3),
      seconds,
      megabytes,
    );
    if (nodeCount(pool) <= 200) slowestSmall = Math.max(slowestSmall, seconds);
  }
  if (slowestSmall > 0) verdict(slowestSmall <= 30, "up to 200 pairs take half a minute at most.");
}
