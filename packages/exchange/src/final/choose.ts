import { EdgeSubset, type Graph, type Matching, StochmatchError } from "@stochmatch/graph";
import { addUp, advice, fillIn, listOf } from "@stochmatch/graph/internal";
import { describePair, type Request } from "@stochmatch/sparsifier/internal";
import { type Packed, packInLevels } from "../program/levels.js";
import { buildProgram, checkSize, type Detail, sumOf } from "../program/picef.js";
import { checkRange } from "../program/scale.js";
import { runNow, type Steps, type Watcher } from "../program/steps.js";
import type { ExchangeRules } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { findOddSets } from "../structure/odd-sets.js";
import { type Exchange, traceExchanges } from "../structure/trace.js";
import { keepUseful } from "../structure/useful-arcs.js";
import { type Aim, aimOf, duties, sumOver } from "./aims.js";
import type { Ranking } from "./ranking.js";
import { recountLevels } from "./recount.js";

// Chooses the final cycles and chains among the crossmatches that passed. Locks come first, then
// minimums, and then the objective or the levels of a ranking. Each aim is optimized in turn,
// without making any earlier aim worse. The answer is checked independently before it is returned.

/**
 * The values that the answer reaches under a ranking.
 *
 * @category Find cycles and chains
 */
export interface Ranked {
  /** With `rank`: each level's value, in order. */
  readonly levels?: Readonly<Record<string, number>>;
  /** With `rank`: the most transplants that any answer has, under the same locks and minimums. */
  readonly mostTransplants?: number;
}

interface Solution extends Matching, Ranked {
  readonly errorBound: number;
  readonly exchanges: Exchange[];
}

const OBJECTIVES: Readonly<Record<string, readonly string[]>> = {
  "max-weight": ["weight"],
  "max-cardinality": ["size", "weight"],
};

export function* chooseExchanges(
  graph: Graph,
  rules: ExchangeRules,
  request: Request,
  ranking?: Ranking,
  watcher?: Watcher,
): Steps<Solution> {
  const { objective = "max-weight", among, locked, importance } = request;
  const names = ranking?.names ?? OBJECTIVES[objective];
  if (!names) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      advice`In a kidney exchange the objective must be max-weight or max-cardinality, not "${objective}". Change ${fillIn("objective")}.`,
    );
  }
  const first = duties(graph, request);
  const aims = [...first, ...names.map((name) => aimOf(name, graph, rules, request, ranking))];
  // A patient's other donors can be ignored in favour of the heaviest only if nothing but weight
  // and size counts.
  const isByWeight = first.length === 0 && !ranking && !importance;
  const arcs = isByWeight ? Arcs.ofBestDonors(graph, rules, among) : new Arcs(graph, rules, among);
  checkSize(arcs);
  const isAlone = isByWeight && names.length === 1;
  if (names.includes("weight") || names.includes("ukscore")) {
    const weightOf = (edge: number): number => graph.weights[edge] * (importance?.[edge] ?? 1);
    checkRange(graph, rules, among, (edge) =>
      isAlone ? weightOf(edge) : Math.abs(weightOf(edge)),
    );
  }

  const detail = {
    hasWholeChains: ranking !== undefined && rules.maxChain <= 2,
    namesNextDonor: ranking?.ages !== undefined,
    oddSets: ranking && findOddSets(arcs),
  };
  // If only weight counts, a cycle or link that cannot add weight needs no variable.
  const worth = isAlone ? (edge: number) => graph.weights[edge] : () => 1;
  const { edges, totals, errorBound } = yield* pack(arcs, aims, worth, detail, watcher);
  checkHeld(graph, rules, among, locked, edges);
  const exchanges = traceExchanges(graph, rules, edges, among);
  const solution = {
    edges,
    weight: addUp(edges.map((edge) => graph.weights[edge])),
    errorBound,
    exchanges,
  };
  if (!ranking) return solution;

  const recount = (chosen: Exchange[], factors?: Float64Array): Record<string, number> =>
    recountLevels(graph, rules, among, ranking, chosen, factors);
  const [reached, idle] = [exchanges, []].map((chosen) => recount(chosen, importance));
  names.forEach((name, index) => {
    const claimed = idle[name] + (name === "threeway" ? -1 : 1) * totals[first.length + index];
    if (Math.abs(claimed - reached[name]) <= errorBound + 1e-7 * (1 + Math.abs(claimed))) return;
    throw new Error(
      `The solver's answer is withheld: its level ${name} is ${reached[name]}, and not ${claimed}. This is a bug in stochmatch.`,
    );
  });
  const largest =
    names[0] === "size" && !importance
      ? edges
      : (yield* pack(arcs, [...first, sumOver([], () => 1)], () => 1, {}, watcher)).edges;
  return { ...solution, levels: recount(exchanges), mostTransplants: largest.length };
}

/**
 * Throws if the useful `edges` are too many or their weights too far apart to solve, or if no
 * exchange among them includes all the locks.
 */
export function checkSolvable(
  graph: Graph,
  rules: ExchangeRules,
  edges: EdgeSubset,
  locked: readonly number[],
): void {
  checkSize(Arcs.ofBestDonors(graph, rules, edges));
  checkRange(graph, rules, edges, (edge) => graph.weights[edge]);
  if (locked.length === 0) return;
  const aims = duties(graph, { locked, minimums: [] });
  const held = runNow(pack(new Arcs(graph, rules, edges), aims, () => 1, {})).edges;
  checkHeld(graph, rules, edges, locked, held);
}

function* pack(
  arcs: Arcs,
  aims: readonly Aim[],
  worth: (edge: number) => number,
  detail: Detail,
  watcher?: Watcher,
): Steps<Packed> {
  const levels = aims.map(({ divisor }) => ({ values: [] as number[], divisor }));
  const program = buildProgram(arcs, sumOf(worth), {
    ...detail,
    onPart(part) {
      for (let index = 0; index < aims.length; index++)
        levels[index].values.push(aims[index].worthOf(part));
    },
  });
  return yield* packInLevels(program, levels, watcher);
}

/**
 * Throws if any locked edge is missing from the answer.
 *
 * @param chosen - An answer that includes as many of the locked edges as any answer can.
 */
function checkHeld(
  graph: Graph,
  rules: ExchangeRules,
  among: EdgeSubset,
  locked: readonly number[],
  chosen: readonly number[],
): void {
  const dropped = locked.filter((edge) => !chosen.includes(edge));
  if (dropped.length === 0) return;
  const useful = keepUseful(graph, rules, new EdgeSubset(graph).copyFrom(among));
  const stranded = dropped.filter((edge) => !useful.has(edge));
  const name = (edges: readonly number[]): string =>
    listOf(edges.slice(0, 10).map((edge) => `of ${describePair(graph, edge)}`));
  const others = locked.filter((edge) => chosen.includes(edge));
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    stranded.length > 0
      ? `No cycle or chain of the usable crossmatches, within the caps, holds the locked transplant ${name(stranded)}. Take that lock away, or lock the rest of its cycle or chain too.`
      : `No legal exchange holds the locked transplant ${name(dropped)} beside the other locks, ${name(others)}. Take a lock away.`,
  );
}
