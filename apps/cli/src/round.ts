import type { Graph, Label } from "@stochmatch/graph";
import {
  type Findings,
  findParticipant,
  type LoadedPool,
  type LoadedResults,
  type NamingOptions,
  readLimits,
  readParticipants,
  readPlan,
  readResults,
} from "@stochmatch/io";
import type { Budgets, MarketOptions } from "@stochmatch/sparsifier";
import type { Context } from "./context.js";
import { doubtNamesake, rulesOf, withDonorBudgets } from "./exchange.js";
import type { RoundFlags } from "./flags.js";
import { counted, describeResults, listed } from "./phrases.js";

/** The library's options that {@link RoundFlags} stand for. */
export interface Round extends MarketOptions, Omit<Budgets, "budget"> {
  readonly results?: LoadedResults;
  /** The tests of `--plan`. */
  readonly planned?: number[];
}

/** Reads the files that go with a pool, and says what they and the flags make of the market. */
export async function readRound(
  context: Context,
  pool: LoadedPool,
  flags: RoundFlags & { readonly plan?: string },
): Promise<Round> {
  const { graph } = pool;
  const rules = await rulesOf(context, pool, flags);
  const without = (flags.without ?? []).map((name) => findParticipant(graph, name).label ?? name);
  const passedOver: Label[] = [];
  const read = async <Input, Loaded extends Findings>(
    reader: (graph: Graph, input: Input, options: NamingOptions) => Promise<Loaded>,
    input: Input | undefined,
  ): Promise<Loaded | undefined> => {
    if (input === undefined) return undefined;
    const loaded = await reader(graph, input, { ...context.tableOptions, without });
    context.warn(loaded.warnings);
    context.say(loaded.notes ?? []);
    passedOver.push(...new Set(loaded.passedOver));
    return loaded;
  };

  // First, as it may withdraw someone whom the other files name.
  const roster = await read(readParticipants, await context.readFile(flags.participants));
  const participants = roster?.participants;
  for (const own of participants ?? []) if (own.availability === 0) without.push(own.vertex);
  const plan = await read(
    (_, file, options) => readPlan(pool, file, options),
    await context.readFile(flags.plan),
  );
  const results = await read(
    (_, files, options) => readResults(pool, files, options),
    await context.readFiles(flags.results),
  );
  const limits = await read(readLimits, await context.readFile(flags.limits));

  const { capacity, availability, total } = flags;
  const round = {
    rules,
    capacity,
    availability,
    participants,
    without,
    results,
    total,
    limits: withDonorBudgets(pool, flags.donorBudget, limits?.limits, participants),
    planned: plan?.edges,
  };
  reportWithdrawals(context, pool, without, { passedOver, results });
  if (results) context.say([describeResults(results)]);
  return round;
}

/** A name that is nowhere may be a slip, which would leave its bearer in. */
function reportWithdrawals(
  context: Context,
  pool: LoadedPool,
  without: readonly Label[],
  { passedOver, results }: { passedOver: readonly Label[]; results?: LoadedResults },
): void {
  const left: Label[] = [];
  for (const name of new Set(without)) {
    const { label, nearMiss } = findParticipant(pool.graph, String(name));
    context.warn(doubtNamesake(pool, name));
    const isKnown = label !== undefined || passedOver.includes(name);
    if (isKnown) left.push(name);
    if (isKnown && nearMiss === undefined) continue;
    const doubt =
      nearMiss === undefined
        ? " or in any other file. Check the spelling."
        : `, but "${nearMiss}" is, and stays in.`;
    context.warn([`the withdrawn "${name}" is not in the pool${doubt}`]);
  }
  if (left.length === 0) return;
  const rows = results?.passedOver?.length;
  context.say([
    `Withdrawn: ${listed(left)}${rows ? `, with ${counted(rows, "row")} of the results` : ""}.`,
  ]);
}
