import { StochmatchError } from "@stochmatch/graph";
import { Command, CommanderError } from "commander";
import { addAuditCommand } from "./commands/audit.js";
import { addCompareCommand } from "./commands/compare.js";
import { addConvertCommand } from "./commands/convert.js";
import { addEvaluateCommand } from "./commands/evaluate.js";
import { addFitCommand } from "./commands/fit.js";
import { addGenerateCommand } from "./commands/generate.js";
import { addMatchCommand } from "./commands/match.js";
import { addPlanCommand } from "./commands/plan.js";
import { addWorkerCommand } from "./commands/worker.js";
import { addExamples } from "./flags.js";
import { withFlags } from "./remedies.js";
import { warnOfRepeats } from "./repeats.js";
import { forPeople, type Streams, say, type Terminal } from "./terminal.js";
import { UsageError } from "./usage-error.js";
import { VERSION } from "./version.js";

/** Runs the command, and returns its exit code: 0, 2 for bad input or usage, or else 1. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  try {
    const { stdout, stderr } = streams;
    await buildProgram({
      stdout,
      stderr,
      args,
      get stdin() {
        return streams.stdin;
      },
    }).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    // Commander has printed its own message by now.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const message =
      error instanceof StochmatchError
        ? error.findings.map(withFlags).join("\n")
        : error instanceof Error
          ? error.message
          : String(error);
    say(streams, message.split("\n"), "error: ");
    return error instanceof StochmatchError || error instanceof UsageError ? 2 : 1;
  }
}

function buildProgram(terminal: Terminal): Command {
  const program = new Command("stochmatch")
    .description(
      "Choose a few costly tests per participant, so that the best matching among those that " +
        "pass is nearly as good as if everything had been tested.",
    )
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(forPeople(text)),
    })
    .showHelpAfterError("Add --help to see the options.");
  for (const add of [
    addPlanCommand,
    addMatchCommand,
    addEvaluateCommand,
    addCompareCommand,
    addFitCommand,
    addAuditCommand,
    addConvertCommand,
    addGenerateCommand,
    addWorkerCommand,
  ]) {
    add(program, terminal);
  }
  addExamples(
    program,
    "plan examples/kidney.csv --budget 3 --out plan.csv",
    "match examples/kidney.csv --results examples/kidney-results.csv",
    "plan --help",
  );
  warnOfRepeats(program, terminal);
  return program;
}
