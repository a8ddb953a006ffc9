import type { Graph } from "@stochmatch/graph";
import type { Certificate } from "../certificate.js";
import { reject } from "./odd-sets.js";

/** The maximum weight problem that a certificate claims to have solved. */
export interface Goal {
  worth(weight: number): number;
  /** How far an equation may be off. */
  readonly tolerance: number;
}

/**
 * Checks that the optimum of that problem is also the objective's. Let the values lie between a and
 * b, and let no matching have more than s edges. One of k < s edges is worth at most k b, and a larger
 * one at least (k + 1) a. So if a > (s − 1)(b − a), the most valuable matching has the most edges.
 */
export function checkGoal(
  graph: Graph,
  capacities: Float64Array,
  certificate: Certificate,
  size: number,
): Goal {
  const { objective, bonus } = certificate;
  const sign = objective.startsWith("min") ? -1 : 1;
  const isBySize = objective !== "max-weight";
  if (!Number.isFinite(bonus) || (!isBySize && bonus !== 0)) reject(`its bonus is ${bonus}`);

  let least = Infinity;
  let most = -Infinity;
  let areIntegers = Number.isInteger(bonus);
  for (const weight of graph.weights) {
    if (!isBySize && weight <= 0) continue;
    least = Math.min(least, bonus + sign * weight);
    most = Math.max(most, bonus + sign * weight);
    areIntegers &&= Number.isInteger(weight);
  }
  let places = 0;
  let usablePlaces = 0;
  capacities.forEach((capacity, vertex) => {
    places += capacity;
    usablePlaces += Math.min(capacity, graph.degree(vertex));
  });
  const pairs = Math.floor(usablePlaces / 2);
  if (objective === "min-weight-perfect" && 2 * size !== places) {
    reject("the matching is not perfect");
  }
  if (isBySize && size < pairs) {
    if (!(least > (pairs - 1) * (most - least))) reject("its bonus is too small to put size first");
  }
  const scale = Math.max(most, Math.abs(bonus), 0);
  const isExact = areIntegers && scale <= 2 ** 50 + 1;
  return {
    worth: (weight) => bonus + sign * weight,
    tolerance: isExact ? 0 : Math.max(scale * 2 ** -44, 2 ** -1070),
  };
}
