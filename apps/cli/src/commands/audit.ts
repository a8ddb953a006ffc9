import type { Graph } from "@stochmatch/graph";
import { type Audit, type AuditedProperty, audit, type SchemeName } from "@stochmatch/sparsifier";
import type { Command } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  addReadingFlags,
  addSamplingFlags,
  decimal,
  exchangeOptions,
  type Flags,
  marketOptions,
  wholeNumber,
} from "../flags.js";
import { amount, counted, describeInterval, percent } from "../phrases.js";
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
    .option("--threshold <TAU>", "x_e from which an edge is crucial (default: 0.1)", decimal(0, 1))
    .option("--pruning <LAMBDA>", "share of activations dropped (default: 0.2)", decimal(0, 1))
    .option("--gamma <GAMMA>", "Algorithm 2's scale (default: 0.9)", decimal(0, 1))
    .option("--scheme <NAME>", "contention resolution scheme, such as macrury-ma (default: auto)")
    .action((path: string, flags: AuditFlags) =>
      runAudit(new Context(terminal, flags), path, flags),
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
  const { graph } = await context.readPool(path, { requireProbabilities: true });
  const { rounds, threshold, pruning, gamma, scheme, samples } = flags;
  const result = await context.sample((options) =>
    audit(graph, { ...options, rounds, threshold, pruning, gamma, scheme, samples }),
  );
  const properties = result.properties.map((property) => ({
    ...property,
    vertices: property.vertices.map((vertex) => String(graph.label(vertex))),
  }));
  await context.deliver({
    csv: () => csvRows(result).map((cells) => `${cells.join(",")}\n`),
    json: () => ({ ...result, properties }),
    summary: summarize(graph, result),
  });
}

function csvRows({ properties, witness, plan }: Audit): unknown[][] {
  return [
    ["name", "measured", "low", "high", "bound", "holds"],
    ...properties.map((p) => [p.name, p.measured, p.low, p.high, p.bound, p.holds]),
    ["witness-ratio", witness.ratio, witness.low, witness.high, "", ""],
    ["plan-ratio", plan.ratio, plan.low, plan.high, "", ""],
  ];
}

function summarize(graph: Graph, result: Audit): string[] {
  const { parameters, witness, plan, matchProbabilitySamples } = result;
  const source = matchProbabilitySamples
    ? `estimated from ${counted(matchProbabilitySamples, "sample")}`
    : "exact";
  return [
    `${amount(result.crucialCount)} of ${counted(graph.edgeCount, "edge")} are crucial ` +
      `(x_e ≥ ${parameters.threshold}, ${source}).`,
    `Scheme ${result.scheme}, pruning ${parameters.pruning}, ${counted(plan.samples, "sample")}.`,
    ...result.properties.map(describeProperty),
    `The witness keeps ${percent(witness.ratio)} of the best possible weight (${describeInterval(witness)}).`,
    `The plan of ${counted(parameters.rounds, "round")} keeps ${percent(plan.ratio)} (${describeInterval(plan)}).`,
  ];
}

function describeProperty(property: AuditedProperty, index: number): string {
  const { measured, low, high, bound, relation, holds, note } = property;
  const title = `Property ${index + 1}`;
  if (measured === null || low === null || high === null) return `${title} is not tested: ${note}.`;
  return (
    `${title} ${holds ? "holds" : "FAILS"}: ${amount(measured, 3)} (${amount(low, 3)} to ` +
    `${amount(high, 3)}), and the bound is at ${relation === ">=" ? "least" : "most"} ` +
    `${amount(bound, 3)}.\n  That is ${note}.`
  );
}
