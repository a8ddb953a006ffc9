import { edgeRecords, planToCsv, planToXlsx } from "@stochmatch/io";
import { curveFor } from "@stochmatch/workflow/internal";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  decimal,
  type Flags,
  POOL_HELP,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { addRoundFlags } from "../market-flags.js";
import type { Terminal } from "../terminal.js";

interface PlanFlags extends Flags {
  readonly rounds?: number;
}

export function addPlanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("plan")
    .description("choose which tests to run")
    .argument("<POOL>", POOL_HELP)
    .option("--budget <K>", "at most this many tests for each participant", wholeNumber(0))
    .addOption(
      new Option(
        "--target <R>",
        "instead of --budget: find the smallest budget whose share is above R with 95% confidence, such as 0.9",
      )
        .argParser(decimal(0, 1))
        .conflicts("budget"),
    )
    .addOption(
      new Option("--rounds <T>", "run exactly this many rounds of the paper's Algorithm 1")
        .argParser(wholeNumber(1, 2 ** 32))
        .conflicts(["budget", "target", "limits", "total", "donorBudget"]),
    )
    .addOption(
      strategyOption("--strategy <S>", "the strategy that chooses the tests (default: auto)"),
    )
    .action((path: string, flags: PlanFlags) =>
      runPlan(new Context(terminal, flags, { listsEdges: true, samples: true }), path, flags),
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
  const { rounds, strategy, samples, html } = flags;
  const market = await context.loadMarket(path);
  const { result, comparison } = await context.sample(async (sampling, bar) => {
    const split = html === undefined ? 1 : 0.3;
    const result = await market.plan({
      ...sampling,
      onProgress: (progress) => bar.update(progress, [0, split]),
      rounds,
      strategy,
      samples,
    });
    if (html === undefined) return { result };
    const comparison = await market.compare({
      ...sampling,
      ...curveFor(result, market.situation.settings.strategy),
      onProgress: (progress) => bar.update(progress, [split, 1]),
      samples: samples || undefined,
    });
    return { result, comparison };
  });
  const { pool, graph } = market;
  const { edges, summary, findings, ...facts } = result;
  await context.deliver({
    csv: () => planToCsv(pool, edges),
    xlsx: () => planToXlsx(pool, edges),
    json: () => ({ ...facts, tests: edgeRecords(pool, edges) }),
    summary,
    findings,
  });
  await context.writeReport(market, ({ planReport }, options) =>
    planReport(graph, result, { ...options, comparison }),
  );
}
