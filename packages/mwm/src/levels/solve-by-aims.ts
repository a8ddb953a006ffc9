import { StochmatchError } from "@stochmatch/graph";
import { isHarmless } from "../weight-grid.js";
import { type Chosen, type SolveUnits, solveLevels } from "./solve-levels.js";
import { splitIntoTiers } from "./tiers.js";

/**
 * The best matching by some aims in turn, and then by `values`, however far apart those are.
 *
 * @param values - Per edge, with -Infinity for no edge.
 * @throws StochmatchError `WEIGHT_RANGE` if rounding could decide.
 */
export function solveByAims(
  aims: readonly Float64Array[],
  values: Float64Array,
  sizeLimit: number,
  solveUnits: SolveUnits,
): Chosen {
  const upper = aims.map((aim) => ({ values: aim }));
  const tiers = splitIntoTiers(values);
  for (const lower of tiers.length > 1 ? [tiers, [{ values }]] : [tiers]) {
    const chosen = solveLevels([...upper, ...lower], sizeLimit, solveUnits);
    if (!chosen) continue;
    const rests = lower[lower.length - 1].values;
    const magnitude = chosen.edges.reduce((sum, edge) => sum + Math.abs(rests[edge]), 0);
    if (isHarmless(chosen.errorBound, magnitude)) return chosen;
  }
  throw new StochmatchError(
    "WEIGHT_RANGE",
    "The weights are so far apart that rounding could decide the matching. If a huge weight means " +
      '"forbidden", leave that edge out. If a tiny one is rounding noise, make it 0.',
  );
}
