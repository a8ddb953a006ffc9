import { EdgeSubset } from "@stochmatch/graph";
import { edgeRecords, edgesToCsv } from "@stochmatch/io";
import { MatchingSolver, type Objective } from "@stochmatch/mwm";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import { addExamples, addOutputFlags, addReadingFlags, collect, type Flags } from "../flags.js";
import { amount, counted, describeResults } from "../phrases.js";
import type { Terminal } from "../terminal.js";

interface MatchFlags extends Flags {
  readonly results?: readonly string[];
  readonly objective: Objective;
}

export function addMatchCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("match")
    .description("find the best matching among the tests that passed")
    .argument("<POOL>", "the possible matches, or - for standard input")
    .option(
      "--results <FILE>",
      "a plan with its results filled in; repeat for more (default: every edge works)",
      collect,
    )
    .addOption(
      new Option("--objective <NAME>", "max-cardinality is the most pairs, then the most weight")
        .choices(["max-weight", "max-cardinality", "min-weight-perfect"])
        .default("max-weight"),
    )
    .action((path: string, flags: MatchFlags) =>
      runMatch(new Context(terminal, flags), path, flags),
    );
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(command, "match examples/kidney.csv --results plan.csv", "match graph.edge --json");
}

async function runMatch(context: Context, path: string, flags: MatchFlags): Promise<void> {
  const pool = await context.readPool(path, { requireProbabilities: false });
  const { graph } = pool;
  const results = flags.results && (await context.readResults(pool, flags.results));
  const among = results && EdgeSubset.of(graph, results.passed);
  const { edges, weight, errorBound } = new MatchingSolver(graph, flags).solve({ among });
  await context.deliver({
    csv: () => edgesToCsv(pool, edges),
    json: () => ({ weight, errorBound, pairs: edgeRecords(pool, edges) }),
    summary: [
      results
        ? describeResults(results)
        : `No --results given, so all ${counted(graph.edgeCount, "edge")} are taken to work.`,
      `Matched ${counted(edges.length, "pair")} (${amount(2 * edges.length)} of ` +
        `${counted(graph.vertexCount, "participant")}), with a total weight of ${amount(weight)}.`,
      ...(errorBound > 0
        ? [
            `The weights were rounded, so the optimum may be better by up to ${errorBound.toPrecision(1)}.`,
          ]
        : []),
    ],
  });
}
