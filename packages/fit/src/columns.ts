import type { Attributes } from "./history.js";

// Encodes one column of the history as numbers for the regression, and encodes the pool's values in
// the same way. A numeric column is centred and scaled, and gets one coefficient. A column of
// categories gets a coefficient for each common category.

/** A value that is seen fewer times than this tells too little to get a coefficient of its own. */
const MIN_COUNT = 5;
const MAX_CATEGORIES = 50;
/**
 * A column is numeric if at least this share of its filled cells are numbers. Its other cells then
 * count as blank.
 */
const NUMERIC_SHARE = 0.9;
/**
 * Numbers are clamped to the quantiles `TAIL` and 1 − `TAIL`, so that one typing error cannot
 * distort the model.
 */
const TAIL = 0.005;

/** A number, a category in lower case, or undefined for a blank. */
export type Cell = number | string | undefined;

export function cellOf(value: Attributes[string]): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  const text = String(value ?? "")
    .normalize("NFKC")
    .trim();
  if (/^(?:|NA|N\/A|n\/a|NaN|null|NULL|#N\/A|-|\?)$/.test(text)) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : text.toLowerCase();
}

/**
 * A column adds at most one term to a test's score: a value times a coefficient. Each of the
 * column's coefficients has a numbered slot.
 */
export interface Column {
  readonly name: string;
  readonly isNumeric: boolean;
  /** How many coefficients it has. */
  readonly width: number;
  /** A typical low and a typical high number, or the categories that have a slot. */
  readonly examples: readonly Cell[];
  /**
   * The slot of a cell's coefficient. It is -1 if the history has too few such cells, and the cell
   * then adds nothing to the score.
   */
  slotOf(cell: Cell): number;
  valueFor(cell: Cell): number;
  /** Whether a number lies outside the history's range, and so is clamped to that range. */
  isBeyond(cell: Cell): boolean;
}

/** Undefined if the cells do not vary enough to learn from. */
export function columnOf(name: string, cells: readonly Cell[]): Column | undefined {
  const filled = cells.filter((cell) => cell !== undefined);
  const numbers = Float64Array.from(filled.filter((cell) => typeof cell === "number")).sort();
  return numbers.length >= NUMERIC_SHARE * filled.length && numbers.length > 0
    ? numericColumn(name, numbers, cells.length - numbers.length)
    : categoricalColumn(name, cells);
}

function numericColumn(name: string, sorted: Float64Array, blankCount: number): Column | undefined {
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const [least, most] = at(TAIL) < at(1 - TAIL) ? [at(TAIL), at(1 - TAIL)] : [at(0), at(1)];
  if (least === most && blankCount < MIN_COUNT) return undefined;
  // A column of earlier probabilities is converted to log odds, the model's own scale. Any other
  // number is first divided by the largest size, so that its square cannot overflow.
  const isForecast = name === "probability" && least >= 0 && most <= 1;
  const size = Math.max(-least, most) || 1;
  const scaled = (number: number): number => {
    const kept = Math.max(least, Math.min(most, number));
    return isForecast ? Math.log((kept + 0.001) / (1.001 - kept)) : kept / size;
  };
  const mean = sorted.reduce((sum, number) => sum + scaled(number), 0) / sorted.length;
  const variance = sorted.reduce((sum, number) => sum + (scaled(number) - mean) ** 2, 0);
  // Dividing by two standard deviations makes the coefficient comparable with a category's, so that
  // one penalty suits both.
  const unit = 2 * Math.sqrt(variance / sorted.length) || 1;
  const blankSlot = blankCount >= MIN_COUNT ? 1 : -1;
  return {
    name,
    isNumeric: true,
    width: blankSlot === -1 ? 1 : 2,
    examples: at(0.1) < at(0.9) ? [at(0.1), at(0.9)] : [least, most],
    slotOf: (cell) => (typeof cell === "number" ? 0 : blankSlot),
    valueFor: (cell) => (typeof cell === "number" ? (scaled(cell) - mean) / unit : 1),
    isBeyond: (cell) => typeof cell === "number" && (cell < at(0) || cell > at(1)),
  };
}

function categoricalColumn(name: string, cells: readonly Cell[]): Column | undefined {
  const counts = new Map<Cell, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const examples = [...counts]
    .filter(([, count]) => count >= MIN_COUNT && count < cells.length)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_CATEGORIES)
    .map(([cell]) => cell);
  if (examples.length === 0) return undefined;
  const slots = new Map(examples.map((cell, slot) => [cell, slot]));
  return {
    name,
    isNumeric: false,
    width: slots.size,
    examples,
    slotOf: (cell) => slots.get(cell) ?? -1,
    valueFor: () => 1,
    isBeyond: () => false,
  };
}
