import type { Label } from "@stochmatch/graph";
import type { LoadedPool } from "@stochmatch/io";
import type { Participant, Rules } from "@stochmatch/sparsifier";
import type { Context } from "./context.js";
import { describeExchange } from "./exchange-phrases.js";
import type { RoundFlags } from "./flags.js";
import { UsageError } from "./usage-error.js";

/** An exchange's rules, if the pool is one. Only then are its package and HiGHS loaded. */
export async function rulesOf(
  context: Context,
  { graph, partners }: LoadedPool,
  flags: RoundFlags,
): Promise<Rules | undefined> {
  if (!partners) {
    if (flags.donorBudget === undefined) return undefined;
    throw new UsageError(
      "--donor-budget is for an exchange of single crossmatches. Give --max-cycle or --max-chain too.",
    );
  }
  const { maxCycle = 2, maxChain = 0 } = flags;
  context.say(describeExchange({ graph, partners }, { maxCycle, maxChain }));
  const { exchangeRules } = await import("@stochmatch/exchange");
  return exchangeRules({ graph, partners }, { maxCycle, maxChain });
}

/** The limits, with `donorBudget` for each donor who has no budget of their own. */
export function withDonorBudgets(
  { graph, partners }: LoadedPool,
  donorBudget: number | undefined,
  limits: ReadonlyMap<Label, number> | undefined,
  participants: readonly Participant[] = [],
): ReadonlyMap<Label, number> | undefined {
  if (!partners || donorBudget === undefined) return limits;
  const usual = new Map<Label, number>();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (partners[vertex] !== vertex) usual.set(graph.label(vertex), donorBudget);
  }
  for (const own of participants) if (own.budget !== undefined) usual.delete(own.vertex);
  return new Map([...usual, ...(limits ?? [])]);
}

/** An id that is both a patient's and a donor's means the patient. Unless they are a pair, that is a guess. */
export function doubtNamesake({ graph, partners }: LoadedPool, name: Label): string[] {
  const [patient, donor] = [name, `donor:${name}`].map((label) => graph.vertexOf(label));
  if (!partners || patient === -1 || donor === -1 || partners[donor] === patient) return [];
  return [
    `the withdrawn "${name}" is taken for the patient. The donor of that id is "donor:${name}", and stays in.`,
  ];
}
