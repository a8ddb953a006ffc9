import { assembleSwaps } from "../assemble.js";
import type { EdgeList } from "../edge-list.js";
import { counted, quote } from "../file-error.js";
import type { PoolContent, PoolOptions } from "../pool.js";
import { describeModel, failureChance } from "./failure-models.js";

/** A kidney exchange in any format, with its altruists already taken out. */
export interface Exchange {
  /** Each arc runs from a pair's donor to another pair's patient. */
  readonly arcs: EdgeList;
  readonly altruistCount: number;
  /** Per pair: the patient's PRA from 0 to 1, where it is known. */
  readonly pras: readonly (number | undefined)[];
  /** Per arc: the donor's own name, if the format has one. */
  readonly donors?: readonly string[];
  /** Where this format keeps PRA, for a message that it is missing. */
  readonly praSource: string;
}

/** The two-way swaps of an exchange, each with its chance and the two crossmatches that test it. */
export function assembleExchange(exchange: Exchange, options: PoolOptions): PoolContent {
  const { arcs, altruistCount, pras, donors } = exchange;
  const { labels, sources, targets, diagnostics } = arcs;
  diagnostics.throwIfAny();
  const unknown = targets.subarray(0, arcs.count).find((pair) => pras[pair] === undefined);
  const takesDefault = unknown === undefined && options.probability === undefined;
  const model = options.failureModel ?? (takesDefault ? "apd" : undefined);
  const needsPra =
    model === undefined ? options.probability === undefined : typeof model === "string";
  if (unknown !== undefined && needsPra && (model !== undefined || options.requireProbabilities)) {
    diagnostics.fail(
      `the PRA of pair ${quote(labels[unknown])} is not known: it belongs in ` +
        `${exchange.praSource}. Or give --failure-model F, the chance that one crossmatch fails.`,
    );
  }

  const crossmatches: string[] = [];
  for (let arc = 0; arc < arcs.count; arc++) {
    const pra = pras[targets[arc]] ?? 0;
    if (model !== undefined) arcs.probabilities[arc] = 1 - failureChance(model, pra);
    crossmatches.push(
      `donor ${donors?.[arc] ?? labels[sources[arc]]} to patient ${labels[targets[arc]]}`,
    );
  }
  arcs.extraColumns.push({ name: "crossmatch", values: crossmatches });

  const pool = assembleSwaps(arcs, options);
  const notes = [...(pool.notes ?? [])];
  if (altruistCount > 0) {
    notes.push(`Left out ${counted(altruistCount, "altruist")}: chains are outside the model.`);
  }
  if (model !== undefined) notes.push(describeModel(model));
  else if (options.probability !== undefined) {
    notes.push(`Failure model: each swap passes with probability ${options.probability}.`);
  }
  return { ...pool, notes };
}
