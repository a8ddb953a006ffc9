import type { ComparedPlan, CompareOptions, StrategyName } from "@stochmatch/sparsifier";
import type { Command } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  commaList,
  type Flags,
  POOL_HELP,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { addRoundFlags } from "../market-flags.js";
import { figuresToCsv } from "../output.js";
import type { Terminal } from "../terminal.js";

interface CompareFlags extends Omit<Flags, "budget" | "strategy"> {
  readonly budget?: readonly number[];
  readonly strategy?: readonly StrategyName[];
}

export function addCompareCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("compare")
    .description("measure each strategy at each budget, on the same samples")
    .argument("<POOL>", POOL_HELP)
    .option(
      "--budget <LIST>",
      "the budgets to compare, separated by commas (default: 1,2,3,5)",
      commaList(wholeNumber(0)),
    )
    .addOption(
      strategyOption(
        "--strategy <LIST>",
        "the strategies to compare, separated by commas",
      ).argParser(commaList(String)),
    )
    .action((path: string, { budget: budgets, strategy: strategies, ...flags }: CompareFlags) =>
      runCompare(new Context(terminal, flags, { samples: true }), path, {
        budgets,
        strategies,
        samples: flags.samples,
      }),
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

async function runCompare(
  context: Context,
  path: string,
  wanted: Partial<Pick<CompareOptions, "budgets" | "strategies" | "samples">>,
): Promise<void> {
  const market = await context.loadMarket(path);
  const comparison = await context.sample((options) => market.compare({ ...options, ...wanted }));
  const figuresOf = ({ edges, ...figures }: ComparedPlan): Omit<ComparedPlan, "edges"> => figures;
  const plans = comparison.plans.map(figuresOf);
  const everything = figuresOf(comparison.everything);
  await context.deliver({
    ...comparison,
    csv: () => figuresToCsv([...plans, everything]),
    json: () => ({ plans, everything }),
  });
  await context.writeReport(market, ({ comparisonReport }, options) =>
    comparisonReport(market.graph, comparison, options),
  );
}
