import { assembleSwaps } from "../assemble.js";
import { EdgeList } from "../edge-list.js";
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
  /** Why PRA may be missing, or where it belongs, for the message. */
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
      `the PRA of pair ${quote(labels[unknown])} is not known: ` +
        `${exchange.praSource}. Give --failure-model F, the chance that one crossmatch fails.`,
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

/** A vertex of a format that numbers its pairs and altruists together. */
export interface Person {
  readonly label: string;
  readonly isAltruist: boolean;
  readonly pra: number | undefined;
}

/** The exchange among the pairs. The arcs of `all` run between positions in `people`. */
export function withoutAltruists(
  all: EdgeList,
  people: readonly Person[],
): Omit<Exchange, "praSource"> {
  const arcs = new EdgeList(all.diagnostics);
  const pairOf = people.map(({ label, isAltruist }) => (isAltruist ? -1 : arcs.vertex(label)));
  for (let arc = 0; arc < all.count; arc++) {
    const [from, to] = [pairOf[all.sources[arc]], pairOf[all.targets[arc]]];
    if (from !== -1 && to !== -1) arcs.add(from, to, all.weights[arc], all.positions[arc]);
  }
  const pras = people.filter(({ isAltruist }) => !isAltruist).map(({ pra }) => pra);
  return { arcs, pras, altruistCount: people.length - pras.length };
}
