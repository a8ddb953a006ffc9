import { advice, setTo } from "@stochmatch/graph/internal";
import { Diagnostics } from "../base/diagnostics.js";
import { FileError } from "../base/file-error.js";
import type { PoolOptions } from "../base/pool.js";
import { looksNumeric, type Sheet } from "../cells/sheet.js";
import type { Source } from "../cells/source.js";
import { headingFit, openSheet } from "./choose-sheet.js";
import { isSpelling, type Role } from "./headings.js";
import { doubtEdgeList } from "./list-or-matrix.js";
import { declaredLayout, type Layout } from "./matrix-layout.js";
import { type ChoicesReading, readChoices } from "./read-choices.js";
import { type ListReading, readList } from "./read-list.js";
import { type MatrixReading, readMatrix } from "./read-matrix.js";
import { readPoolList } from "./read-pool-list.js";
import { recognizeMatrix } from "./recognize-matrix.js";
import { poolSchema } from "./schemas.js";
import { sideOf } from "./side-headings.js";

// Decides whether a grid of text is a matrix, a table of choices or a list of edges. This is the
// second of the three steps of reading a pool, after splitting the file into cells and before
// reviewing the pool. Every guess about a table is made in this folder, and this file sets their
// order.
//
// The evidence counts in this order: the user's options, the headings that stochmatch writes, the
// plain meaning of a heading, and the order of the columns. Each guess is reported in a note. If
// two different readings are plausible, the user is asked.

export type Reading = ListReading | MatrixReading | ChoicesReading;

/** The sheet of a file that holds the pool. */
export function findPoolSheet(
  source: Source,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<Sheet> {
  return openSheet(source, (sheet) => fitAsPool(sheet, options), diagnostics);
}

export function readGrid(sheet: Sheet, options: PoolOptions, diagnostics: Diagnostics): Reading {
  if (options.format === "matrix") {
    const layout = declaredLayout(sheet.head, options, diagnostics);
    return readMatrix(sheet, layout, options, diagnostics);
  }
  if (mayGuessShape(options)) {
    const layout = matrixIn(sheet, options);
    if (layout) {
      const matrix = readMatrix(sheet, layout, options, diagnostics);
      diagnostics.note(
        "GUESSED_LAYOUT",
        advice`if each row is one edge instead, give ${setTo("format", "table")}.`,
      );
      return matrix;
    }
    const choices = options.exchange ? undefined : readChoices(sheet, options, diagnostics);
    if (choices) return choices;
    if (!options.header) doubtEdgeList(sheet.head, diagnostics);
  }
  return readPoolList(sheet, options, diagnostics);
}

/**
 * Whether the table's shape is left to guess. It is not if the user has given the format, the
 * roles, or the column of an end or of the weight.
 */
export function mayGuessShape(options: PoolOptions): boolean {
  const named = [...poolSchema(options).keys, "weight"].some((role) => options.columns?.[role]);
  return options.format === undefined && !named && !options.roles;
}

function matrixIn({ head }: Sheet, { header }: PoolOptions): Layout | undefined {
  return header === false ? undefined : recognizeMatrix(head);
}

/**
 * Scores a workbook's sheet as the pool. A list with a column of weights or probabilities scores
 * highest, because any auxiliary sheet of numbers could pass for a matrix. Next come a matrix, a
 * list of two sides, and a list of results.
 */
function fitAsPool(sheet: Sheet, options: PoolOptions): number {
  const { head } = sheet;
  if (options.format === "matrix") return matrixIn(sheet, options) ? 1 : 0;
  if (mayGuessShape(options) && matrixIn(sheet, options)) return 3;
  const sides = head.slice(0, 5).some(({ cells }) => cells.filter(sideOf).length > 1) ? 2 : 0;
  const own = Math.max(sides, headingFit(head, poolSchema(options), options));
  // A sheet of results has the pool's headings too, and only some of its rows.
  const hasResults = head.some(({ cells }) => cells.some((cell) => isSpelling("result", cell)));
  if (own > 0 && !hasResults && listsValues(sheet, options)) return 3 + own;
  // A sheet with only one known heading, such as a sheet of notes, scores lowest of all.
  return own < 2 ? own / 100 : hasResults ? own / 10 : own;
}

function listsValues(sheet: Sheet, options: PoolOptions): boolean {
  try {
    const schema = poolSchema(options);
    const list = readList(sheet, schema, { ...options, onTable: undefined }, new Diagnostics(""));
    const holdsNumber = (role: Role): boolean =>
      list.rows.some(({ cells }) => looksNumeric(cells[list.columns.get(role) ?? -1]));
    return list.hasHeader && schema.values.some(holdsNumber);
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}
