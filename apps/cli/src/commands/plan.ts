import { edgeRecords, type LoadedPool, planToCsv, planToXlsx } from "@stochmatch/io";
import { compare, type Plan, plan, type StrategyName } from "@stochmatch/sparsifier";
import type { Progress } from "@stochmatch/stochastic";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  addRoundFlags,
  addSamplingFlags,
  decimal,
  type Flags,
  type RoundFlags,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { describeMarket, describeTests } from "../market-phrases.js";
import { counted, describeEstimate, listed } from "../phrases.js";
import { type Round, readRound } from "../round.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

interface PlanFlags extends Flags, RoundFlags {
  readonly budget?: number;
  readonly target?: number;
  readonly rounds?: number;
  readonly strategy?: StrategyName;
}

const HOW_MANY =
  "say how many tests: --budget K for each participant, --limits, --total, --target or --rounds.";

export function addPlanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("plan")
    .description("choose which tests to run")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .option("--budget <K>", "at most this many tests for each participant", wholeNumber(0))
    .addOption(
      new Option(
        "--target <R>",
        "in place of --budget: the least one whose ratio is surely above R, such as 0.9",
      )
        .argParser(decimal(0, 1))
        .conflicts("budget"),
    )
    .addOption(
      new Option("--rounds <T>", "run exactly this many rounds of the paper's Algorithm 1")
        .argParser(wholeNumber(1, 2 ** 32))
        .conflicts(["budget", "target", "limits", "total", "donorBudget"]),
    )
    .addOption(strategyOption("--strategy <S>", "how to choose; the default is the first of"))
    .action((path: string, flags: PlanFlags) =>
      runPlan(new Context(terminal, flags, { listsEdges: true }), path, flags),
    );
  addRoundFlags(command);
  addSamplingFlags(command, 0);
  addOutputFlags(command);
  addHtmlFlag(command);
  addReadingFlags(command);
  addExamples(
    command,
    "plan examples/kidney.csv --budget 3 --out plan.csv",
    "plan examples/kidney.csv --budget 1 --results examples/kidney-results.csv --out round2.csv",
    "plan examples/kidney.csv --target 0.9",
    "plan examples/interviews.csv --budget 3 --participants examples/firms.csv --total 80",
    "plan examples/interviews.csv --rounds 8 --json",
    "plan examples/exchange.csv --max-cycle 3 --max-chain 2 --budget 3",
    "plan exchange.wmd --budget 5 --failure-model unos",
  );
}

async function runPlan(context: Context, path: string, flags: PlanFlags): Promise<void> {
  const { budget, target, rounds, strategy, samples } = flags;
  const hasSize = [budget, target, rounds, flags.limits, flags.total, flags.donorBudget].some(
    (size) => size !== undefined,
  );
  if (!hasSize && flags.participants === undefined) throw new UsageError(HOW_MANY);
  const pool = await context.readPool(path, { requireProbabilities: true });
  const round = await readRound(context, pool, flags);
  if (!hasSize && !round.participants?.some((own) => own.budget !== undefined)) {
    throw new UsageError(`${flags.participants} has no budgets, so ${HOW_MANY}`);
  }
  const { result, comparison } = await context.sample(async (sampling, bar) => {
    const options = { ...sampling, ...round };
    const split = flags.html === undefined ? 1 : 0.3;
    const result = await plan(pool.graph, {
      ...options,
      onProgress: (progress) => bar.update(progress, [0, split]),
      budget,
      target,
      rounds,
      strategy,
      samples,
    });
    if (flags.html === undefined) return { result };
    const budgets = [...new Set([1, 2, 3, 5, result.budget ?? result.maxDegree])].sort(
      (a, b) => a - b,
    );
    const strategies = [...new Set<StrategyName>([strategy ?? "auto", "sampling", "top-k"])];
    const curve = { ...options, budgets, strategies, samples: samples || undefined };
    const onProgress = (progress: Progress): void => bar.update(progress, [split, 1]);
    return { result, comparison: await compare(pool.graph, { ...curve, onProgress }) };
  });
  const { edges, ...facts } = result;
  context.warn(result.warnings);
  await context.deliver({
    csv: () => planToCsv(pool, edges),
    xlsx: () => planToXlsx(pool, edges),
    json: () => ({ ...facts, tests: edgeRecords(pool, edges) }),
    summary: summarize(pool, result, round, flags),
  });
  await context.writeReport(pool, round, ({ planReport }, options) =>
    planReport(pool.graph, result, { ...options, comparison }),
  );
}

function summarize(pool: LoadedPool, result: Plan, round: Round, flags: PlanFlags): string[] {
  const { edges, estimate, strategy, seed, budget, settled } = result;
  if (settled && edges.length === 0) {
    const cause = flags.results
      ? "what has passed already holds the best matching. Run match with the same --results"
      : pool.partners
        ? "no crossmatch is on a cycle or a chain within the caps"
        : "no edge has both a positive weight and a chance of passing";
    if (!pool.untriedDonors) return [`More tests can no longer help: ${cause}.`];
    return [
      `No swap of the best-scoring donors is left to test: ${cause}.`,
      `But a crossmatch of an untried donor may still help: ${listed(pool.untriedDonors)}. --max-cycle 2 plans ` +
        "every donor, and takes results for single crossmatches, under donor, patient and result.",
    ];
  }
  const method =
    flags.rounds === undefined
      ? `the ${strategy} strategy`
      : `${counted(flags.rounds, "round")} of Algorithm 1`;
  const market = describeMarket(pool.graph, round);
  return [
    ...market,
    ...(flags.target === undefined
      ? []
      : [`The least budget that meets the target ${flags.target} is ${budget}.`]),
    describeTests(pool, edges),
    ...(edges.length === 0 && flags.rounds === undefined
      ? ["Nothing within this budget helps, but a larger one could."]
      : []),
    ...(estimate ? describeEstimate(estimate, pool) : []),
    `Chosen by ${method}, with seed ${seed}. The most useful tests come first.`,
    ...(strategy === "sampling" && (market.length > 0 || pool.partners)
      ? ["Algorithm 1 runs as it is, but the paper's theorem does not cover such a market."]
      : []),
  ];
}
