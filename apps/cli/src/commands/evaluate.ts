import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  collect,
  type Flags,
  POOL_HELP,
  strategyOption,
  wholeNumber,
} from "../flags.js";
import { addRoundFlags } from "../market-flags.js";
import { figuresToCsv } from "../output.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

interface EvaluateFlags extends Flags {
  readonly testRounds?: number;
}

export function addEvaluateCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("evaluate")
    .description("estimate how good a plan is, or a policy of several rounds")
    .argument("<POOL>", POOL_HELP)
    .addOption(
      new Option(
        "--plan <FILE>",
        "the tests, as CSV or JSON; any results in it are ignored; repeat for more",
      )
        .argParser(collect)
        .conflicts(["testRounds", "budget", "limits", "total", "strategy", "donorBudget"]),
    )
    .option(
      "--test-rounds <N>",
      "simulate this many rounds of planning and testing",
      wholeNumber(1),
    )
    .option(
      "--budget <K>",
      "at most this many tests for each participant in each round",
      wholeNumber(0),
    )
    .addOption(
      strategyOption("--strategy <S>", "the strategy that plans each round (default: auto)"),
    )
    .action((path: string, flags: EvaluateFlags) =>
      runEvaluate(new Context(terminal, flags, { samples: true }), path, flags),
    );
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

async function runEvaluate(context: Context, path: string, flags: EvaluateFlags): Promise<void> {
  const { testRounds, samples } = flags;
  const market = await context.loadMarket(path);
  if (testRounds !== undefined) {
    const { summary, findings, ...result } = await context.sample((options) =>
      market.evaluatePolicy({ ...options, testRounds, samples }),
    );
    const { baseline, ...outcome } = result;
    const { strategy = "auto" } = market.situation.settings;
    const rows = [
      { strategy, ...outcome },
      { strategy: "optimistic", ...baseline },
    ];
    return context.deliver({
      csv: () => figuresToCsv(rows),
      json: () => result,
      summary,
      findings,
    });
  }
  if (flags.plan === undefined && !market.situation.project) {
    throw new UsageError("say what to evaluate: --plan FILE, or --test-rounds N with a --budget.");
  }
  const { summary, findings, ...estimate } = await context.sample((options) =>
    market.evaluate(undefined, { ...options, samples }),
  );
  const csv = (): string[] => figuresToCsv([estimate]);
  await context.deliver({ csv, json: () => estimate, summary, findings });
}
