import type { Cell, Column } from "./columns.js";
import { logistic } from "./regression.js";

/**
 * What one column does to the probability of a test that is otherwise average.
 *
 * @category Fit probabilities
 */
export interface Influence {
  /** The column's name. */
  readonly column: string;
  /**
   * Two of the column's values, each with the probability that it gives. For numbers they are the
   * 10th and the 90th percentile. For categories they are the least and the most promising.
   */
  readonly examples: readonly {
    /** The column's value, or null for a blank. */
    readonly value: string | number | null;
    /** The probability of passing with that value. */
    readonly probability: number;
  }[];
}

/** Each column's influence, the strongest first. */
export function influencesOf(
  columns: readonly Column[],
  cells: readonly (readonly Cell[])[],
  coefficients: Float64Array,
): Influence[] {
  let first = 1;
  const terms = columns.map((column) => {
    const own = coefficients.subarray(first, first + column.width);
    first += column.width;
    return (cell: Cell): number => (own[column.slotOf(cell)] ?? 0) * column.valueFor(cell);
  });
  const means = cells.map(
    (own, index) => own.reduce((sum: number, cell) => sum + terms[index](cell), 0) / own.length,
  );
  const average = means.reduce((sum, mean) => sum + mean, coefficients[0]);
  const gapOf = ({ examples: [low, high] }: Influence): number =>
    Math.abs(high.probability - low.probability);
  return columns
    .map(({ name, examples, isNumeric }, index): Influence => {
      const all = examples.map((cell) => ({
        value: cell ?? null,
        probability: logistic(average - means[index] + terms[index](cell)),
      }));
      if (!isNumeric) all.sort((a, b) => a.probability - b.probability);
      return { column: name, examples: [all[0], all[all.length - 1]] };
    })
    .sort((a, b) => gapOf(b) - gapOf(a));
}
