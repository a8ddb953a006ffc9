import {
  type ComparedPlan,
  type Comparison,
  compare,
  type StrategyName,
} from "@stochmatch/sparsifier";
import type { Command } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  addRoundFlags,
  addSamplingFlags,
  type Flags,
  type RoundFlags,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { describeMarket } from "../market-phrases.js";
import { figuresToCsv } from "../output.js";
import { amount, counted, describeBound, percent } from "../phrases.js";
import { readRound } from "../round.js";
import type { Terminal } from "../terminal.js";

interface CompareFlags extends Flags, RoundFlags {
  readonly budget?: readonly number[];
  readonly strategy?: readonly StrategyName[];
}

export function addCompareCommand(program: Command, terminal: Terminal): void {
  const items = (text: string): string[] => [
    ...new Set(text.split(",").map((item) => item.trim())),
  ];
  const command = program
    .command("compare")
    .description("measure each strategy at each budget, on the same realizations")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .option("--budget <LIST>", "tests for each participant (default: 1,2,3,5)", (text) =>
      items(text).map(wholeNumber(0)),
    )
    .addOption(strategyOption("--strategy <LIST>", "some of").argParser(items))
    .action((path: string, flags: CompareFlags) =>
      runCompare(new Context(terminal, flags), path, flags),
    );
  addRoundFlags(command);
  addSamplingFlags(command, 1);
  addOutputFlags(command);
  addHtmlFlag(command);
  addReadingFlags(command);
  addExamples(
    command,
    "compare examples/kidney.csv --budget 1,2,3,5",
    "compare examples/interviews.csv --budget 2,4 --strategy auto,top-k --json",
  );
}

async function runCompare(context: Context, path: string, flags: CompareFlags): Promise<void> {
  const { budget: budgets = [1, 2, 3, 5], strategy: strategies, samples } = flags;
  const pool = await context.readPool(path, { requireProbabilities: true });
  const round = await readRound(context, pool, flags);
  const comparison = await context.sample((options) =>
    compare(pool.graph, { ...options, ...round, budgets, strategies, samples }),
  );
  const figuresOf = ({ edges, ...figures }: ComparedPlan): Omit<ComparedPlan, "edges"> => figures;
  const plans = comparison.plans.map(figuresOf);
  const everything = figuresOf(comparison.everything);
  await context.deliver({
    csv: () => figuresToCsv([...plans, everything]),
    json: () => ({ plans, everything }),
    summary: [...describeMarket(pool.graph, round), ...tabulate(comparison, budgets)],
  });
  await context.writeReport(pool, round, ({ comparisonReport }, options) =>
    comparisonReport(pool.graph, comparison, options),
  );
}

function tabulate({ plans, everything }: Comparison, budgets: readonly number[]): string[] {
  const rows = [["Budget", ...budgets.map(String)]];
  for (const strategy of new Set(plans.map((plan) => plan.strategy))) {
    const own = plans.filter((plan) => plan.strategy === strategy);
    rows.push([strategy, ...own.map(({ ratio, tests }) => `${percent(ratio)} (${amount(tests)})`)]);
  }
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const margin = Math.max(
    ...plans.map(({ ratio, low, high }) => Math.max(ratio - low, high - ratio)),
  );
  return [
    "The share of the best possible weight, and in brackets the number of tests:",
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] + 3))
        .join("")
        .trimEnd(),
    ),
    `Testing everything takes ${counted(everything.tests, "test")}, up to ${everything.maxDegree} for one participant.`,
    `Each 95% interval is within ±${percent(margin, Math.ceil)}, from ${counted(everything.samples, "sample")}.`,
    ...describeBound(everything),
  ];
}
