import {
  type Audit,
  type AuditedProperty,
  audit,
  type Evaluation,
  type SchemeName,
} from "@stochmatch/sparsifier";
import type { Command } from "commander";
import { describeAudit, labelsOf } from "../audit-phrases.js";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  decimal,
  type Flags,
  wholeNumber,
} from "../flags.js";
import { exchangeOptions, marketOptions } from "../market-flags.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

interface AuditFlags extends Flags {
  readonly rounds?: number;
  readonly threshold?: number;
  readonly pruning?: number;
  readonly gamma?: number;
  readonly scheme?: SchemeName;
}

export function addAuditCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("audit")
    .description(
      "run the paper's proof on a plain matching, and measure each step against its bound",
    )
    .argument("<POOL>", "the possible matches, or - for standard input")
    .option("--rounds <T>", "rounds of Algorithm 1 (default: 32)", wholeNumber(1, 2 ** 32))
    .option(
      "--threshold <TAU>",
      "an edge is crucial if its x_e is at least TAU (default: 0.1)",
      decimal(0, 1),
    )
    .option(
      "--pruning <LAMBDA>",
      "the probability that an activation is dropped (default: 0.2)",
      decimal(0, 1),
    )
    .option("--gamma <GAMMA>", "the scale factor of Algorithm 2 (default: 0.9)", decimal(0, 1))
    .option("--scheme <NAME>", "contention resolution scheme, such as macrury-ma (default: auto)")
    .action((path: string, flags: AuditFlags) =>
      runAudit(new Context(terminal, flags, { samples: true }), path, flags),
    );
  for (const option of [...marketOptions(), ...exchangeOptions()]) {
    command.addOption(option.hideHelp()).on(`option:${option.name()}`, () => {
      throw new UsageError(
        `audit is about plain matchings, as the paper is, and takes no ${option.long}.`,
      );
    });
  }
  addSamplingFlags(command, 2, "30 to 10,000, by the pool's size");
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(
    command,
    "audit examples/kidney.csv",
    "audit examples/interviews.csv --threshold 0.2 --json",
  );
}

async function runAudit(context: Context, path: string, flags: AuditFlags): Promise<void> {
  const { graph } = await context.loadPool(path);
  const { rounds, threshold, pruning, gamma, scheme, samples } = flags;
  const result = await context.sample((options) =>
    audit(graph, { ...options, rounds, threshold, pruning, gamma, scheme, samples }),
  );
  const named = (property: AuditedProperty): object => ({
    ...property,
    vertices: labelsOf(graph, property),
  });
  await context.deliver({
    csv: () => csvRows(result).map((cells) => `${cells.join(",")}\n`),
    json: () => ({
      ...result,
      properties: result.properties.map(named),
      sharperVariance: named(result.sharperVariance),
    }),
    summary: describeAudit(graph, result),
  });
}

function csvRows({ properties, sharperVariance, witness, plan, lemma11 }: Audit): unknown[][] {
  const check = (
    name: string,
    { measured, low, high, bound, holds, computed }: AuditedProperty,
  ): unknown[] => [name, measured, low, high, bound, holds, computed];
  const ratio = (name: string, { ratio, low, high }: Evaluation, bound?: number): unknown[] => [
    name,
    ratio,
    low,
    high,
    bound,
    "",
    "",
  ];
  return [
    ["name", "measured", "low", "high", "bound", "holds", "computed"],
    ...properties.map((property) => check(property.name, property)),
    ratio("witness-ratio", witness),
    ratio("plan-ratio", plan),
    check("sharper-variance", sharperVariance),
    ratio("combined-ratio", lemma11.combined, lemma11.combinedBound),
    ratio("crucial-only-ratio", lemma11.crucialOnly, lemma11.crucialShare),
    ["cleared-share", lemma11.clearedShare, "", "", "", "", ""],
  ];
}
