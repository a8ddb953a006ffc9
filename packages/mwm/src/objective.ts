import { StochmatchError } from "@stochmatch/graph";

/**
 * What makes a matching best.
 *
 * - `max-weight`: the greatest total weight, whatever the number of edges.
 * - `max-cardinality`: the most edges, and among those matchings the greatest weight.
 * - `min-weight`: the most edges, and among those matchings the least weight.
 * - `min-weight-perfect`: every vertex matched, as often as its capacity says, at the least total weight.
 *
 * @category Match names or a matrix
 */
export type Objective = "max-weight" | "max-cardinality" | "min-weight" | "min-weight-perfect";

const OBJECTIVES: readonly Objective[] = [
  "max-weight",
  "max-cardinality",
  "min-weight",
  "min-weight-perfect",
];

export function checkObjective(objective: Objective = "max-weight"): Objective {
  if (OBJECTIVES.includes(objective)) return objective;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `The objective must be one of ${OBJECTIVES.join(", ")}, not "${objective}".`,
  );
}
