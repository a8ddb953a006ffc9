import { checkNumber } from "@stochmatch/graph";
import { addUp, divisorFor } from "@stochmatch/graph/internal";

/** A cost limit as the solvers take it. */
export interface Limited {
  /** Per edge: what is to be maximized, or -Infinity at and above the limit. */
  readonly values: Float64Array;
  /** Whether the limit is so high that one more pair is worth any other change. */
  readonly isBySize: boolean;
}

/**
 * Under a limit, a pair is worth the limit less its cost. A huge limit would swallow the digits of
 * the costs, but it also means just "as many pairs as possible".
 *
 * @param savings - Per edge: its cost negated, or -Infinity for no edge.
 */
export function applyCostLimit(savings: Float64Array, limit: number, sizeLimit: number): Limited {
  if (limit !== Infinity) checkNumber("costLimit", limit);
  const values = savings.map((saving) => (-saving < limit ? saving : -Infinity));
  const largest = values.reduce(
    (most, value) => (value > -Infinity ? Math.max(most, Math.abs(value)) : most),
    0,
  );
  if (limit === Infinity || limit > (2 * sizeLimit + 1) * largest)
    return { values, isBySize: true };
  const hasDecimals = values.every((value) => value === -Infinity || divisorFor(value) < Infinity);
  const worthOf = (value: number): number =>
    hasDecimals && value > -Infinity ? addUp([limit, value]) : limit + value;
  return { values: values.map(worthOf), isBySize: false };
}
