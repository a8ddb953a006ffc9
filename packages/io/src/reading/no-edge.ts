import { advice, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { AMBIGUOUS, readingsOf } from "../cells/number-reader.js";
import { isMissing, looksNumeric } from "../cells/sheet.js";
import { parseResult } from "./result-words.js";

// Recognizes the cells that mark a match as not possible.

const INFINITE = /^[+\-−]?(?:inf|infinity|∞)$/i;

export function isInfinite(cell: string): boolean {
  // Nearly every cell starts with a digit, which is quicker to see than that the pattern fails.
  return !(cell[0] >= "0" && cell[0] <= "9") && INFINITE.test(cell);
}

/** Whether a matrix's cell is empty, or holds a mark for no edge such as `NA`, `inf` or `-`. */
export function isNoEdge(cell: string): boolean {
  return isMissing(cell) || isInfinite(cell) || /^[-–—]$/.test(cell);
}

/** Whether the user has said that this text or number means "not possible". */
export function isRuledOut(cell: string, { noEdge }: PoolOptions): boolean {
  if (noEdge === undefined) return false;
  const [number] = readingsOf(cell);
  return noEdge.some(
    (mark) =>
      String(mark).toLowerCase() === cell.toLowerCase() ||
      (mark === number && !AMBIGUOUS.test(cell)),
  );
}

/**
 * Reads a mark in a grid of who can do what. `OK` or a tick gives true, which is an edge of weight
 * 1. `no` or a cross gives false, and any other cell gives undefined.
 */
export function markIn(cell: string): boolean | undefined {
  return looksNumeric(cell) ? undefined : parseResult(cell);
}

/**
 * Few donors suit any one patient, so a kidney matrix with no empty cell must mark the impossible
 * transplants in some other way. If it has cells of 0 or less, those are the likely marks.
 *
 * @param weights - The weight of each cell off the diagonal.
 */
export function doubtFullMatrix(
  weights: Float64Array,
  endsOf: (cell: number) => readonly string[],
  diagnostics: Diagnostics,
): void {
  const first = weights.findIndex((weight) => weight <= 0);
  if (first === -1) return;
  const marks = [...new Set(weights.filter((weight) => weight <= 0))].sort((a, b) => a - b);
  const [donor, patient] = endsOf(first).map(quote);
  diagnostics.ask(
    advice`no cell is empty, so every donor would suit every patient. With ${setTo("noEdge", marks.slice(0, 8))}, the donor of ${donor} cannot give to ${patient}. With ${setTo("noEdge", [])}, that is a transplant of weight ${weights[first]}.`,
  );
}
