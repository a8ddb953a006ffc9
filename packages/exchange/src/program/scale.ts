import { EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { commonDivisor } from "@stochmatch/graph/internal";
import { describePair } from "@stochmatch/sparsifier/internal";
import type { ExchangeRules } from "../rules.js";
import { keepUseful } from "../structure/useful-arcs.js";

// Scales weights into the range in which HiGHS is accurate. Its tolerances are absolute, so it
// would ignore tiny weights and blur huge ones. Where possible the costs become small whole
// numbers: 0.5, 1.5 and 2 become 1, 3 and 4. A packing that is less than 1 below the upper bound is
// then provably the best.

/** HiGHS's tolerances are absolute, so no cost is left larger than this. */
const LARGEST_COST = 2 ** 14;
/** What HiGHS's tolerances can hide, in cost, for each row. */
const BLUR = 1e-6;
/** Costs that differ by this much or not at all are told apart with room to spare. */
const FINEST_STEP = 1e-4;
/** As in the plain matcher, a weight below this is float noise, and may vanish. */
const NOISE = 1e-6;

/** The values of a program's columns as costs for HiGHS. */
export interface Scaled {
  readonly costs: number[];
  /** Every cost is a multiple of this, so a bound within a step proves an optimum. 0 if there is none. */
  readonly step: number;
  /** The value of a cost of 1. */
  readonly unit: number;
}

/** @param divisor - A power of ten that makes every value whole, or Infinity. */
export function scale(values: readonly number[], divisor: number): Scaled {
  let [largest, grain] = [0, 0];
  for (const value of values) {
    largest = Math.max(largest, Math.abs(value));
    if (grain !== 1 && divisor < Infinity)
      grain = commonDivisor(Math.round(Math.abs(value) * divisor), grain);
  }
  if (largest === 0) return { costs: [...values], step: 1, unit: 1 };
  const finest = largest * divisor < 2 ** 53 ? grain / divisor : 0;
  if (largest <= LARGEST_COST * finest)
    return { costs: values.map((value) => Math.round(value / finest)), step: 1, unit: finest };

  const unit = 2 ** Math.ceil(Math.log2(largest / LARGEST_COST));
  if (!(unit > 0 && unit < Infinity)) {
    throw new StochmatchError(
      "WEIGHT_RANGE",
      `Weights that add up to ${largest} are too extreme. Scale them towards 1.`,
    );
  }
  const step = finest / unit >= FINEST_STEP ? finest / unit : 0;
  return { costs: values.map((value) => value / unit), step, unit };
}

/** The most by which the true optimum can be better. */
export function errorBoundOf({ step, unit }: Scaled, rowCount: number): number {
  return step > 0 ? 0 : unit * BLUR * (rowCount + 10);
}

/**
 * Throws if a weight on some cycle or chain is so small beside another that HiGHS would not see it.
 *
 * @param sizeOf - How large an edge's weight is, as far as it can be in an answer.
 */
export function checkRange(
  graph: Graph,
  rules: ExchangeRules,
  edges: EdgeSubset,
  sizeOf: (edge: number) => number,
): void {
  const span = Math.max(1, rules.maxCycle, Math.min(rules.maxChain, 2));
  const findClash = (among: Iterable<number>): number[] | undefined => {
    const sized = [...among].filter((edge) => sizeOf(edge) > NOISE);
    const extremes = [-1, 1].map((sign) =>
      sized.reduce((a, b) => (sign * sizeOf(b) > sign * sizeOf(a) ? b : a), sized[0]),
    );
    const [least, most] = sized.length > 0 ? extremes.map(sizeOf) : [0, 0];
    return (least * LARGEST_COST) / span < 10 * BLUR * most ? extremes : undefined;
  };
  // Finding what lies on a cycle or a chain takes a while, and is seldom needed.
  const clash =
    findClash(edges) && findClash(keepUseful(graph, rules, new EdgeSubset(graph).copyFrom(edges)));
  if (!clash) return;
  const [small, large] = clash.map(
    (edge) => `${graph.weights[edge]} (between ${describePair(graph, edge)})`,
  );
  throw new StochmatchError(
    "WEIGHT_RANGE",
    `The weight ${small} would vanish beside ${large}. If a huge weight means "must" or "must not", ` +
      "lock or forbid that crossmatch. If a tiny one is rounding noise, make it 0.",
  );
}
