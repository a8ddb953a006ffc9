import type { ExchangeMatchOptions } from "@stochmatch/exchange";
import { degrees, EdgeSubset, type ExchangePool, type Graph } from "@stochmatch/graph";
import { edgeRecords, edgesToCsv, edgesToXlsx, type LoadedPool } from "@stochmatch/io";
import type { Objective } from "@stochmatch/mwm";
import { type FinalMatching, matchResults } from "@stochmatch/sparsifier";
import { type Command, Option } from "commander";
import { Context, type Report } from "../context.js";
import { describeTransplants, titlesOf } from "../exchange-phrases.js";
import {
  addExamples,
  addExchangeFlags,
  addHtmlFlag,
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

interface Outcome extends Report {
  readonly matching: FinalMatching;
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
    .action((path: string, flags: MatchFlags) => {
      const purpose = { listsEdges: true, takesCosts: flags.objective.startsWith("min-") };
      return runMatch(new Context(terminal, flags, purpose), path, flags);
    });
  addMarketFlags(command);
  addExchangeFlags(command);
  addOutputFlags(command);
  addHtmlFlag(command);
  addReadingFlags(command);
  addExamples(
    command,
    "match examples/kidney.csv --results examples/kidney-results.csv",
    "match examples/exchange.csv --max-cycle 3 --max-chain 2",
    "match graph.edge --json",
  );
}

async function runMatch(context: Context, path: string, flags: MatchFlags): Promise<void> {
  const pool = await context.readPool(path, { requireProbabilities: false });
  const round = await readRound(context, pool, flags);
  await context.checkOutputs();
  const { matching, ...report } = pool.partners
    ? await exchangeReport(context, { ...pool, partners: pool.partners }, round, flags)
    : matchingReport(pool, round, flags);
  await context.deliver({ ...report, summary: [...assumptions(pool, round), ...report.summary] });
  await context.writeReport(pool, round, ({ matchReport }, options) =>
    matchReport(pool.graph, matching, { ...options, objective: flags.objective }),
  );
}

function matchingReport(pool: LoadedPool, round: Round, { objective }: MatchFlags): Outcome {
  const results = round.results ?? { passed: EdgeSubset.where(pool.graph) };
  const matching = matchResults(pool.graph, results, { ...round, objective });
  return {
    matching,
    csv: () => edgesToCsv(pool, matching.edges),
    xlsx: () => edgesToXlsx(pool, matching.edges),
    json: () => figuresOf(pool, matching, matching.edges),
    summary: [...describeMatching(pool.graph, matching), ...describeRounding(matching)],
  };
}

async function exchangeReport(
  context: Context,
  pool: LoadedPool & ExchangePool,
  round: Round,
  { objective }: MatchFlags,
): Promise<Outcome> {
  const { matchExchange } = await import("@stochmatch/exchange");
  const options = { ...round, objective } as ExchangeMatchOptions;
  const matching = await context.watch((onProgress) =>
    matchExchange(pool.graph, { ...options, onProgress }),
  );
  const inOrder = matching.exchanges.flatMap(({ transplants }) => transplants);
  const [titles, steps]: string[][] = [[], []];
  titlesOf(matching).forEach((title, index) => {
    matching.exchanges[index].transplants.forEach((edge, step) => {
      [titles[edge], steps[edge]] = [title, String(step + 1)];
    });
  });
  const extraColumns = [
    { name: "exchange", values: titles },
    { name: "step", values: steps },
    ...pool.extraColumns,
  ];
  return {
    matching,
    csv: () => edgesToCsv({ ...pool, extraColumns }, inOrder),
    xlsx: () => edgesToXlsx({ ...pool, extraColumns }, inOrder),
    json: () => ({
      ...figuresOf(pool, matching, inOrder),
      exchanges: matching.exchanges.map(({ kind, transplants }) => ({
        kind,
        transplants: edgeRecords(pool, transplants),
      })),
    }),
    summary: [...describeTransplants(pool, matching), ...describeRounding(matching)],
  };
}

function figuresOf(
  pool: LoadedPool,
  { weight, errorBound, unmatched }: FinalMatching,
  edges: readonly number[],
): object {
  return { weight, errorBound, pairs: edgeRecords(pool, edges), unmatched: unmatched.map(String) };
}

function assumptions({ graph, partners }: LoadedPool, round: Round): string[] {
  const noun = partners ? "crossmatch" : "edge";
  const all =
    graph.edgeCount === 1 ? `the one ${noun} is` : `all ${counted(graph.edgeCount, noun)} are`;
  return [
    ...(round.results ? [] : [`No --results given, so ${all} taken to work.`]),
    ...describeCapacities(graph, round),
    ...(describeDropOuts(graph, round).length > 0
      ? ["Everyone who has not withdrawn is taken to be there. --without NAME withdraws someone."]
      : []),
  ];
}

function describeMatching(graph: Graph, { edges, weight, unmatched }: FinalMatching): string[] {
  const matched = degrees(graph, edges).filter((degree) => degree > 0).length;
  return [
    `Matched ${counted(edges.length, "pair")} (${amount(matched)} of ` +
      `${counted(matched + unmatched.length, "participant")}), with a total weight of ${amount(weight)}.`,
    ...(unmatched.length > 0 ? [`Left out: ${listed(unmatched)}.`] : []),
  ];
}

function describeRounding({ errorBound }: FinalMatching): string[] {
  if (errorBound === 0) return [];
  return [
    `The weights were rounded, so the optimum may be better by up to ${errorBound.toPrecision(1)}.`,
  ];
}
