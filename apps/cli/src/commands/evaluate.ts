import { evaluate } from "@stochmatch/sparsifier";
import type { Command } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  type Flags,
} from "../flags.js";
import { describeEstimate, describeTests } from "../phrases.js";
import type { Terminal } from "../terminal.js";

interface EvaluateFlags extends Flags {
  readonly plan: string;
}

export function addEvaluateCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("evaluate")
    .description("estimate how good a plan is")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .requiredOption("--plan <FILE>", "the tests, as CSV or JSON; any results in it are ignored")
    .action((path: string, flags: EvaluateFlags) =>
      runEvaluate(new Context(terminal, flags), path, flags),
    );
  addSamplingFlags(command, 1);
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(command, "evaluate examples/kidney.csv --plan plan.csv --samples 10000");
}

async function runEvaluate(context: Context, path: string, flags: EvaluateFlags): Promise<void> {
  const pool = await context.readPool(path, { requireProbabilities: true });
  const edges = await context.readPlan(pool, flags.plan);
  const estimate = await context.sample((options) =>
    evaluate(pool.graph, edges, { ...options, samples: flags.samples }),
  );
  await context.deliver({
    csv: () => [`${Object.keys(estimate).join(",")}\n`, `${Object.values(estimate).join(",")}\n`],
    json: () => estimate,
    summary: [describeTests(pool.graph, edges), ...describeEstimate(estimate)],
  });
}
