import { degrees, EdgeSubset, type Graph } from "@stochmatch/graph";
import { edgeRecords, edgesToCsv } from "@stochmatch/io";
import type { Objective } from "@stochmatch/mwm";
import { type FinalMatching, matchResults } from "@stochmatch/sparsifier";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addMarketFlags,
  addOutputFlags,
  addReadingFlags,
  collect,
  type Flags,
  type MarketFlags,
} from "../flags.js";
import { describeCapacities, describeDropOuts } from "../market-phrases.js";
import { amount, counted, listed } from "../phrases.js";
import { type Round, readRound } from "../round.js";
import type { Terminal } from "../terminal.js";

interface MatchFlags extends Flags, MarketFlags {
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
      new Option(
        "--objective <NAME>",
        "max-cardinality and min-weight match the most pairs, then go by weight",
      )
        .choices(["max-weight", "max-cardinality", "min-weight", "min-weight-perfect"])
        .default("max-weight"),
    )
    .action((path: string, flags: MatchFlags) =>
      runMatch(new Context(terminal, flags), path, flags),
    );
  addMarketFlags(command);
  addOutputFlags(command);
  addReadingFlags(command);
  addExamples(command, "match examples/kidney.csv --results plan.csv", "match graph.edge --json");
}

async function runMatch(context: Context, path: string, flags: MatchFlags): Promise<void> {
  const pool = await context.readPool(path, { requireProbabilities: false });
  const { graph } = pool;
  const round = await readRound(context, pool, flags);
  const results = round.results ?? { passed: EdgeSubset.where(graph) };
  const matching = matchResults(graph, results, { ...round, objective: flags.objective });
  const { edges, weight, errorBound, unmatched } = matching;
  await context.deliver({
    csv: () => edgesToCsv(pool, edges),
    json: () => ({
      weight,
      errorBound,
      pairs: edgeRecords(pool, edges),
      unmatched: unmatched.map(String),
    }),
    summary: [...assumptions(graph, round), ...describeMatching(graph, matching)],
  });
}

function assumptions(graph: Graph, round: Round): string[] {
  return [
    ...(round.results
      ? []
      : [`No --results given, so all ${counted(graph.edgeCount, "edge")} are taken to work.`]),
    ...describeCapacities(graph, round),
    ...(describeDropOuts(graph, round).length > 0
      ? ["Everyone who has not withdrawn is taken to be there. --without NAME withdraws someone."]
      : []),
  ];
}

function describeMatching(
  graph: Graph,
  { edges, weight, errorBound, unmatched }: FinalMatching,
): string[] {
  const matched = degrees(graph, edges).filter((degree) => degree > 0).length;
  return [
    `Matched ${counted(edges.length, "pair")} (${amount(matched)} of ` +
      `${counted(matched + unmatched.length, "participant")}), with a total weight of ${amount(weight)}.`,
    ...(errorBound > 0
      ? [
          `The weights were rounded, so the optimum may be better by up to ${errorBound.toPrecision(1)}.`,
        ]
      : []),
    ...(unmatched.length > 0 ? [`Left out: ${listed(unmatched)}.`] : []),
  ];
}
