import {
  evaluate,
  evaluatePolicy,
  type PolicyOutcome,
  type StrategyName,
} from "@stochmatch/sparsifier";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addRoundFlags,
  addSamplingFlags,
  type Flags,
  type RoundFlags,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { describeMarket, describeTests } from "../market-phrases.js";
import { figuresToCsv } from "../output.js";
import { amount, counted, describeEstimate, describeInterval, percent } from "../phrases.js";
import { readRound } from "../round.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

interface EvaluateFlags extends Flags, RoundFlags {
  readonly plan?: string;
  readonly testRounds?: number;
  readonly budget?: number;
  readonly strategy?: StrategyName;
}

export function addEvaluateCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("evaluate")
    .description("estimate how good a plan is, or a policy of several rounds")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .addOption(
      new Option(
        "--plan <FILE>",
        "the tests, as CSV or JSON; any results in it are ignored",
      ).conflicts(["testRounds", "budget", "limits", "total", "strategy", "donorBudget"]),
    )
    .option("--test-rounds <N>", "simulate planning and testing this many times", wholeNumber(1))
    .option("--budget <K>", "tests for each participant in each round", wholeNumber(0))
    .addOption(
      strategyOption("--strategy <S>", "what plans each round; the default is the first of"),
    )
    .action((path: string, flags: EvaluateFlags) => {
      const context = new Context(terminal, flags);
      if (flags.plan !== undefined) return runPlan(context, path, flags);
      if (flags.testRounds !== undefined) return runPolicy(context, path, flags.testRounds, flags);
      throw new UsageError(
        "say what to evaluate: --plan FILE, or --test-rounds N with a --budget.",
      );
    });
  addRoundFlags(command);
  addSamplingFlags(command, 1);
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(
    command,
    "evaluate examples/kidney.csv --plan plan.csv --samples 10000",
    "evaluate examples/kidney.csv --test-rounds 3 --budget 1",
  );
}

async function runPlan(context: Context, path: string, flags: EvaluateFlags): Promise<void> {
  const pool = await context.readPool(path, { requireProbabilities: true });
  const { planned: edges = [], ...round } = await readRound(context, pool, flags);
  const estimate = await context.sample((options) =>
    evaluate(pool.graph, edges, { ...options, ...round, samples: flags.samples }),
  );
  await context.deliver({
    csv: () => figuresToCsv([estimate]),
    json: () => estimate,
    summary: [
      ...describeMarket(pool.graph, round),
      describeTests(pool, edges),
      ...describeEstimate(estimate, pool),
    ],
  });
}

async function runPolicy(
  context: Context,
  path: string,
  testRounds: number,
  flags: EvaluateFlags,
): Promise<void> {
  const { budget, strategy = "auto", samples } = flags;
  const pool = await context.readPool(path, { requireProbabilities: true });
  const round = await readRound(context, pool, flags);
  const result = await context.sample((options) =>
    evaluatePolicy(pool.graph, { ...options, ...round, testRounds, budget, strategy, samples }),
  );
  const { baseline, ...outcome } = result;
  const testsOf = ({ tests }: PolicyOutcome): string => `${amount(tests, 3)} tests on average`;
  await context.deliver({
    csv: () =>
      figuresToCsv([
        { strategy, ...outcome },
        { strategy: "optimistic", ...baseline },
      ]),
    json: () => result,
    summary: [
      ...describeMarket(pool.graph, round),
      `${counted(testRounds, "round")} of testing, with ${testsOf(outcome)}.`,
      ...describeEstimate(outcome, pool),
      "Blum et al.'s rule, which tests the optimum of the edges not known to fail, would keep",
      `${percent(baseline.ratio)} (${describeInterval(baseline)}) with ${testsOf(baseline)}.`,
    ],
  });
}
