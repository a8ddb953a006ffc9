import { edgesToCsv, edgesToXlsx, poolToJson } from "@stochmatch/io";
import { fitPool } from "@stochmatch/workflow";
import type { Command } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  collect,
  commaList,
  type Flags,
} from "../flags.js";
import { addExchangeFlags } from "../market-flags.js";
import type { Terminal } from "../terminal.js";

interface FitFlags extends Flags {
  readonly history: readonly string[];
  readonly features?: readonly string[];
}

export function addFitCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("fit")
    .description("write the pool with a probability for each edge, learnt from past results")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .requiredOption(
      "--history <FILE...>",
      "tables of past tests with their results, such as plans that were filled in",
      collect,
    )
    .option(
      "--features <COLUMNS>",
      "the columns to learn from, separated by commas, or none (default: all that both files have)",
      (text, earlier?: string[]) => (text === "none" ? [] : commaList(String)(text, earlier)),
    )
    .action((path: string, { history, features, ...flags }: FitFlags) =>
      runFit(new Context(terminal, flags, { listsEdges: true }), path, { history, features }),
    );
  addExchangeFlags(command);
  addOutputFlags(command);
  addHtmlFlag(command);
  addReadingFlags(command);
  addExamples(
    command,
    "fit examples/applications.csv --history examples/past-interviews.csv --out pool.csv",
    "fit pool.csv --history 2024.csv 2025.csv --features distance,degree --html fit.html",
  );
}

async function runFit(
  context: Context,
  path: string,
  { history, features }: Pick<FitFlags, "history" | "features">,
): Promise<void> {
  const { maxCycle, maxChain, ...input } = await context.readInput(path);
  const files = await context.readFiles(history);
  await context.checkOutputs();
  const exchange = (maxCycle ?? maxChain) === undefined ? undefined : true;
  const fitted = await fitPool({ ...input, exchange, features, history: files });
  const { pool, summary, findings } = fitted;
  context.tell(findings);
  const workbook = context.wantsXlsx ? await edgesToXlsx(pool) : undefined;
  await context.write(
    () => workbook ?? (context.wantsJson ? poolToJson(pool) : context.markCsv(edgesToCsv(pool))),
    summary,
  );
  await context.writeReport({ pool, findings }, ({ fitReport }, options) =>
    fitReport(fitted, options),
  );
}
