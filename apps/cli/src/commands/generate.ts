import {
  bipartiteGraph,
  completeGraph,
  type ExchangePool,
  type Graph,
  geometricGraph,
  interviewMarket,
  type KidneyExchangeOptions,
  kidneyExchange,
  kidneyPool,
  randomGraph,
} from "@stochmatch/graph";
import { edgesToCsv, edgesToXlsx, poolToJson } from "@stochmatch/io";
import { describePool } from "@stochmatch/workflow/internal";
import { type Command, Option } from "commander";
import { Context } from "../context.js";
import {
  addExamples,
  addOutputFlags,
  decimal,
  type MarketFlags,
  seedOption,
  wholeNumber,
} from "../flags.js";
import { exchangeOptions } from "../market-flags.js";
import type { Terminal } from "../terminal.js";

export function addGenerateCommand(program: Command, terminal: Terminal): void {
  const generate = program
    .command("generate")
    .description("make a synthetic pool")
    .usage("<KIND> [options]")
    .commandsGroup("Kinds:")
    .helpCommand(false);
  addExamples(
    generate,
    "generate kidney --pairs 200 --out pool.csv",
    "generate kidney --pairs 200 --altruists 10 --out exchange.csv",
    "generate random --vertices 1000 --edges 5000 --probability 0.3",
  );

  function addKind<Sizes extends object>(
    name: string,
    description: string,
    options: readonly Option[],
    build: (sizes: Sizes) => Graph | ExchangePool,
  ): void {
    const command = generate.command(name).description(description);
    for (const option of [...options, seedOption()]) command.addOption(option);
    addOutputFlags(command);
    command.action(async (flags: Sizes) => {
      const context = new Context(terminal, flags, { listsEdges: true });
      await context.checkOutputs();
      await deliverPool(context, build(flags));
    });
  }

  const vertices = size("vertices", "how many participants", 100);
  const values = [
    size("max-weight", "weights run from 1 to N", 100),
    new Option(
      "--probability <P>",
      "the probability of every edge (default: 0.1 to 0.9)",
    ).argParser(decimal(0, 1)),
  ];
  addKind(
    "kidney",
    "patient-donor pairs by blood type and PRA, and their two-way swaps or single crossmatches",
    [
      size("pairs", "how many pairs", 100),
      size("altruists", "how many altruists; the pool is then an exchange of single crossmatches"),
      // The caps are not a part of the pool, but whoever gives them wants an exchange.
      ...exchangeOptions().map((option) => option.hideHelp()),
    ],
    (sizes: KidneyExchangeOptions & MarketFlags) =>
      (sizes.altruists ?? sizes.maxCycle ?? sizes.maxChain) !== undefined
        ? kidneyExchange(sizes)
        : kidneyPool(sizes),
  );
  addKind(
    "interviews",
    "firms, and the candidates who applied to them",
    [
      size("firms", "how many firms", 20),
      size("candidates", "how many candidates", 60),
      size("applications", "how many applications each candidate makes (default: 8)"),
    ],
    interviewMarket,
  );
  addKind(
    "random",
    "a given number of edges, placed uniformly",
    [vertices, size("edges", "how many edges (default: 5 per participant)"), ...values],
    (sizes: { vertices: number }) => {
      const edges = Math.abs(sizes.vertices * Math.min(5, (sizes.vertices - 1) / 2));
      return randomGraph({ edges, ...sizes });
    },
  );
  addKind(
    "complete",
    "an edge between every two participants",
    [vertices, ...values],
    completeGraph,
  );
  addKind(
    "bipartite",
    "two sides, with edges placed uniformly between them",
    [
      size("left", "how many participants on the left side", 50),
      size("right", "how many participants on the right side", 50),
      size("edges", "how many edges (default: all)"),
      ...values,
    ],
    bipartiteGraph,
  );
  addKind(
    "geometric",
    "points in the unit square, joined when close",
    [
      vertices,
      new Option(
        "--radius <R>",
        "join points within this distance (default: enough for about 10 neighbours)",
      ).argParser(decimal(0)),
      ...values,
    ],
    (sizes: { vertices: number }) =>
      geometricGraph({ radius: Math.sqrt(10 / Math.PI / (sizes.vertices + 1)), ...sizes }),
  );
}

function size(name: string, description: string, usual?: number): Option {
  return new Option(`--${name} <N>`, description).argParser(wholeNumber(0)).default(usual);
}

async function deliverPool(context: Context, made: Graph | ExchangePool): Promise<void> {
  const pool = "graph" in made ? made : { graph: made };
  const workbook = context.wantsXlsx ? await edgesToXlsx(pool) : undefined;
  const lines = () => (context.wantsJson ? poolToJson(pool) : context.markCsv(edgesToCsv(pool)));
  await context.write(() => workbook ?? lines(), [describePool(pool)]);
}
