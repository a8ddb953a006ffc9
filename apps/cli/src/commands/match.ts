import { edgeRecords, edgesToCsv, edgesToXlsx } from "@stochmatch/io";
import { withSteps } from "@stochmatch/workflow/internal";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addHtmlFlag,
  addOutputFlags,
  addReadingFlags,
  collect,
  commaList,
  type Flags,
  POOL_HELP,
} from "../flags.js";
import { addExchangeFlags, addMarketFlags } from "../market-flags.js";
import type { Terminal } from "../terminal.js";

export function addMatchCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("match")
    .description("find the best matching among the tests that passed")
    .argument("<POOL>", POOL_HELP)
    .option(
      "--results <FILE>",
      "a plan with its results filled in; repeat for more (default: every edge works)",
      collect,
    )
    .addOption(
      new Option(
        "--objective <NAME>",
        "max-cardinality and min-weight make the most matches, then go by weight (default: max-weight)",
      ).choices(["max-weight", "max-cardinality", "min-weight", "min-weight-perfect"]),
    )
    .option(
      "--explain <NAME>",
      "say why this participant is left out, and what matching them would cost",
    )
    .action((path: string, { explain, ...flags }: Flags & { explain?: string }) =>
      runMatch(new Context(terminal, flags, { listsEdges: true }), path, explain),
    );
  addMarketFlags(command);
  addExchangeFlags(command);
  command.addOption(
    new Option(
      "--rank <LEVELS>",
      "rank an exchange by these levels instead of --objective: uk, or any of effective, size, threeway, backarcs, exchanges, weight, ukscore and sum:COLUMN, in order",
    )
      .argParser(commaList(String))
      .conflicts("objective"),
  );
  addOutputFlags(command);
  addHtmlFlag(command);
  addReadingFlags(command);
  addExamples(
    command,
    "match examples/kidney.csv --results examples/kidney-results.csv",
    "match examples/exchange.csv --max-cycle 3 --max-chain 2",
    "match examples/exchange.csv --max-cycle 3 --max-chain 2 --rank uk",
    "match graph.edge --json",
  );
}

async function runMatch(context: Context, path: string, explain?: string): Promise<void> {
  const market = await context.loadMarket(path);
  const matching = await context.watch((onProgress) => market.match({ onProgress, explain }));
  const { pool, graph } = market;
  const { edges, weight, errorBound, unmatched, exchanges, levels, groups, short, explanation } =
    matching;
  await context.deliver({
    ...matching,
    csv: () => edgesToCsv(withSteps(pool, matching), edges),
    xlsx: () => edgesToXlsx(withSteps(pool, matching), edges),
    json: () => ({
      weight,
      errorBound,
      pairs: edgeRecords(pool, edges),
      unmatched: unmatched.map(String),
      exchanges: exchanges?.map(({ kind, transplants }) => ({
        kind,
        transplants: edgeRecords(pool, transplants),
      })),
      levels,
      groups,
      short,
      explanation,
    }),
  });
  await context.writeReport(market, ({ matchReport }, options) =>
    matchReport(graph, matching, options),
  );
}
