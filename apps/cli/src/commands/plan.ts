import { edgeRecords, planToCsv } from "@stochmatch/io";
import { plan } from "@stochmatch/sparsifier";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  type Flags,
  wholeNumber,
} from "../flags.js";
import { counted, describeEstimate, describeTests } from "../phrases.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

interface PlanFlags extends Flags {
  readonly budget?: number;
  readonly rounds?: number;
}

export function addPlanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("plan")
    .description("choose which tests to run")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .option("--budget <K>", "at most this many tests for each participant", wholeNumber(1))
    .addOption(
      new Option("--rounds <T>", "run exactly this many rounds of the paper's Algorithm 1")
        .argParser(wholeNumber(1, 2 ** 32))
        .conflicts("budget"),
    )
    .action((path: string, flags: PlanFlags) => runPlan(new Context(terminal, flags), path, flags));
  addSamplingFlags(command, 0);
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(
    command,
    "plan examples/kidney.csv --budget 3 --out plan.csv",
    "plan examples/interviews.csv --rounds 8 --json",
    "plan exchange.wmd --budget 5 --failure-model unos",
  );
}

async function runPlan(context: Context, path: string, flags: PlanFlags): Promise<void> {
  const { budget, rounds, samples } = flags;
  if (budget === undefined && rounds === undefined) {
    throw new UsageError("say how many tests: --budget K for each participant, or --rounds T.");
  }
  const pool = await context.readPool(path, { requireProbabilities: true });
  const { edges, ...facts } = await context.sample((options) =>
    plan(pool.graph, { ...options, budget, rounds, samples }),
  );
  await context.deliver({
    csv: () => planToCsv(pool, edges),
    json: () => ({ ...facts, tests: edgeRecords(pool, edges) }),
    summary: [
      describeTests(pool.graph, edges),
      ...(facts.estimate ? describeEstimate(facts.estimate) : []),
      `Chosen by ${counted(facts.rounds ?? 0, "round")} of sampling, with seed ${facts.seed}.`,
    ],
  });
}
