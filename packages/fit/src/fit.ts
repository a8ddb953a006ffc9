import { type Finding, StochmatchError } from "@stochmatch/graph";
import { checkOptionNames, counted, finding, listed, quote } from "@stochmatch/graph/internal";
import { fitClustering } from "./clustering.js";
import { type Cell, type Column, cellOf } from "./columns.js";
import { type Attributes, openHistory, type PastTest } from "./history.js";
import { type Influence, influencesOf } from "./influences.js";
import { Design, logistic } from "./regression.js";
import { screenColumns } from "./screening.js";
import { splitHistory } from "./splits.js";
import { crossValidate, type Validation } from "./validation.js";

/**
 * The options of {@link fitProbabilities}.
 *
 * @category Fit probabilities
 */
export interface FitOptions {
  /**
   * The columns to learn from. An empty list asks for one flat rate.
   * @defaultValue all that the history and the pool share, except names, `priority` and any column
   * that gives the result away
   */
  readonly features?: readonly string[];
  /** Whether a source and a target are different participants even if they have the same name. */
  readonly bipartite?: boolean;
  /**
   * Whether the sources are donors and the targets patients. Failures then cluster by patient only.
   */
  readonly exchange?: boolean;
}

/**
 * What was learnt from a history, and the probabilities that it gives to a pool.
 *
 * @category Fit probabilities
 */
export interface Fit {
  /** For each test of the pool, to four decimals, from 0.001 to 0.999. */
  readonly probabilities: Float64Array;
  /** The number of past results. */
  readonly results: number;
  /** The share of them that passed. */
  readonly passRate: number;
  /** True if every test was given that rate, because no model did better. */
  readonly isFlat: boolean;
  /** The columns that the regression was given. */
  readonly features: readonly string[];
  /** The influence of each feature, the strongest first. It is empty for a flat rate. */
  readonly influences: readonly Influence[];
  /**
   * How well the regression predicts, even if a flat rate was used instead. It is left out if there
   * was no column to learn from.
   */
  readonly validation?: Validation;
  /**
   * How strongly failures cluster by participant, for the option `clustering` of an estimate. It is
   * left out with fewer than 500 results.
   */
  readonly clustering?: number;
  /** Which columns were left out and why, and how blanks and new values were treated. */
  readonly findings: readonly Finding[];
}

/**
 * Probabilities stay this far from 0 and 1. A test with probability 0 would never be planned, and a
 * test with probability 1 would be planned without a fallback.
 */
const LEAST_PROBABILITY = 0.001;

/**
 * Gives each test of a pool a probability of passing, by regularized logistic regression on past
 * tests. The same input always gives the same answer.
 *
 * @param pool - What is known about each test that may be run.
 * @throws StochmatchError `INVALID_ARGUMENT` for fewer than 20 results, or results that are all
 * alike.
 *
 * @example
 * ```ts
 * const history = Array.from({ length: 200 }, (_, test) => ({
 *   source: `firm ${test % 20}`,
 *   target: `candidate ${test}`,
 *   passed: test % 100 < 40,
 *   attributes: { distance: test % 100 },
 * }));
 * const { probabilities } = fitProbabilities(history, [{ distance: 5 }, { distance: 80 }]);
 * ```
 *
 * @category Fit probabilities
 */
export function fitProbabilities(
  history: readonly PastTest[],
  pool: readonly Attributes[],
  options: FitOptions = {},
): Fit {
  checkOptionNames(options, ["features", "bipartite", "exchange"]);
  if (!Array.isArray(pool) || !Array.isArray(options.features ?? [])) {
    throw new StochmatchError("INVALID_ARGUMENT", "The pool and the features must be arrays.");
  }
  const past = openHistory(history, Boolean(options.bipartite || options.exchange));
  const { outcomes, passCount } = past;
  const { columns, cells, findings } = screenColumns(past, pool, options.features);
  const design = new Design(columns, outcomes.length, (test, column) => cells[column][test]);
  const { splits, hasHub } = splitHistory(past);
  const validated = columns.length > 0 ? crossValidate(design, past, splits) : undefined;
  const passRate = passCount / outcomes.length;
  const coefficients = validated?.beatsFlatRate
    ? design.fit(Int32Array.from(outcomes.keys()), outcomes, validated.penalty)
    : undefined;
  const chanceIn = (tests: Design, test: number): number => {
    const chance = coefficients ? logistic(tests.score(test, coefficients)) : passRate;
    return Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, chance));
  };

  const present = columns.map(({ name }) => pool.map((row) => cellOf(row?.[name])));
  const candidates = new Design(columns, pool.length, (test, column) => present[column][test]);
  const hubNote =
    "one participant is in nearly every past test, so only the others could be held out.";
  return {
    probabilities: Float64Array.from(
      pool,
      (_, test) => Math.round(1e4 * chanceIn(candidates, test)) / 1e4,
    ),
    results: outcomes.length,
    passRate,
    isFlat: !coefficients,
    features: columns.map(({ name }) => name),
    influences: coefficients ? influencesOf(columns, cells, coefficients) : [],
    validation: validated?.validation,
    clustering: fitClustering(past, (test) => chanceIn(design, test), !options.exchange),
    findings: [
      ...findings,
      ...(hasHub && validated ? [finding("note", "SHARED_PARTICIPANT", hubNote)] : []),
      ...(coefficients ? columns.flatMap((own, at) => noteGaps(own, cells[at], present[at])) : []),
    ],
  };
}

/** Notes how blank, unseen and out-of-range cells of a column were treated. */
function noteGaps(column: Column, past: readonly Cell[], present: readonly Cell[]): Finding[] {
  const name = quote(column.name);
  const isBlank = (cell: Cell): boolean =>
    column.isNumeric ? typeof cell !== "number" : cell === undefined;
  const [pastBlanks, blanks] = [past, present].map((cells) => cells.filter(isBlank).length);
  const unseen = present.filter((cell) => !isBlank(cell) && column.slotOf(cell) === -1);
  const beyond = present.filter((cell) => column.isBeyond(cell)).length;
  const notes: Finding[] = [];
  if (pastBlanks + blanks > 0) {
    const treatment = column.slotOf(undefined) === -1 ? "an average value" : "a value of its own";
    const text = `${name} is blank in ${counted(pastBlanks, "past test")} and in ${counted(blanks, "row")} of the pool. A blank counts as ${treatment}.`;
    notes.push(finding("note", "BLANK_VALUES", text));
  }
  if (unseen.length > 0) {
    const values = Array.from(new Set(unseen), (cell) => quote(String(cell)));
    const text = `under ${name}, ${counted(unseen.length, "row")} of the pool have a value that is new or rare in the history, and count as average: ${listed(values, 5)}.`;
    notes.push(finding("note", "UNSEEN_VALUES", text));
  }
  // A few values fall outside the range by chance. Many suggest that the pool uses another unit.
  if (beyond > Math.max(2, 0.1 * present.length)) {
    const text = `under ${name}, ${counted(beyond, "row")} of the pool lie outside the history's range, and count as ordinary high or low values. Check that both use the same unit.`;
    notes.push(finding("warning", "UNSEEN_VALUES", text));
  }
  return notes;
}
