import { listed, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import { readingsOf } from "../cells/number-reader.js";
import { filledCount, filledWidth, looksNumeric, marginOf, type Row } from "../cells/sheet.js";
import { fitOf } from "./headings.js";
import { isNoEdge } from "./no-edge.js";
import { askWhich } from "./question.js";
import { numbersColumns } from "./row-numbers.js";
import { sideOf } from "./side-headings.js";

// Finds where a matrix lies in its sheet. It skips titles and comments, and then decides whether
// the top row and the first column hold names or values. Words are names. Numbers may be either, so
// the corner cell and a count such as 1, 2, 3 are used as evidence, and the user is asked if doubt
// remains.

/** The most rows of titles. A longer run of rows without numbers is a table in its own right. */
const MAX_TITLES = 6;

/** Where a matrix lies in its sheet. */
export interface Layout {
  /** The names across the top, if there are any, and the cell to their left. */
  readonly header?: { readonly names: readonly string[]; readonly corner: string; line: number };
  /** The first line of values. */
  readonly line: number;
  /** The column of the names down the side, or -1. */
  readonly nameColumn: number;
  /** The first column of values. */
  readonly margin: number;
  readonly width: number;
  /** The text above the matrix, which may say what the values are. */
  readonly titles: readonly string[];
}

/** Whether a cell may stand among a matrix's values. */
export function isEntry(cell: string): boolean {
  return looksNumeric(cell) || isNoEdge(cell);
}

export function isWhole(cell: string): boolean {
  return readingsOf(cell).some(Number.isInteger);
}

/** A sheet's first rows, without the comments and titles. */
export function gridRows(head: readonly Row[]): Row[] {
  const rows = head.filter(({ cells }) => !/^[#%](?:[#%\s]|$)/.test(cells[0]));
  const isTitle = ({ cells }: Row, index: number): boolean => {
    const next = rows[index + 1]?.cells.filter((cell) => cell !== "") ?? [];
    const isOverNames =
      next.length > 1 &&
      filledCount(cells) < Math.max(3, next.length) &&
      !next.slice(1).some(isEntry);
    return !cells.some(looksNumeric) && (filledCount(cells) === 1 || isOverNames);
  };
  const first = rows.findIndex((row, index) => !isTitle(row, index));
  return rows.slice(first > MAX_TITLES ? 0 : Math.max(0, first));
}

/** R and pandas may leave out the cell above the names down the side. */
function lacksCorner(top: Row, rows: readonly Row[]): boolean {
  return top.cells[0] !== "" && rows.every(({ cells }) => cells.length === top.cells.length + 1);
}

/** The layout of a matrix that has names across the top and down the side. */
export function namedLayout(top: Row, rows: readonly Row[], head: readonly Row[]): Layout {
  const nameColumn = marginOf(rows);
  const cells = lacksCorner(top, rows) ? ["", ...top.cells] : top.cells;
  const names = cells.slice(nameColumn + 1, filledWidth(cells));
  return {
    header: { names, corner: cells[nameColumn] ?? "", line: top.line },
    line: top.line + 1,
    nameColumn,
    margin: nameColumn + 1,
    width: names.length,
    titles: titlesAbove(top, head),
  };
}

function titlesAbove(top: Row, head: readonly Row[]): string[] {
  return head.filter(({ line }) => line < top.line).map(({ cells }) => cells.join(" ").trim());
}

/** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3. */
export function countUp(cells: readonly string[]): boolean {
  const first = cells[0] === "1" ? 1 : 0;
  return cells.every((cell, index) => cell === String(first + index));
}

/**
 * Whether the numbers in the first column are the rows' ids, and not a column of values with
 * `corner` as its name.
 */
export function areRowIds(corner: string, down: readonly string[]): boolean {
  const namesAxis = corner === "" || sideOf(corner) !== undefined || fitOf("vertex", corner) > 0;
  return areIds(down) && (namesAxis || /[\\/]/.test(corner) || (down.length > 2 && countUp(down)));
}

export function areIds(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
}

export function areWords(cells: readonly string[]): boolean {
  return 2 * cells.filter(isEntry).length < cells.length;
}

/**
 * Finds the layout of a sheet that the user says is a matrix. It may have names on both axes, on
 * one axis, or on neither.
 */
export function declaredLayout(
  head: readonly Row[],
  { header }: TableOptions,
  diagnostics: Diagnostics,
): Layout {
  const all = gridRows(head);
  if (all.length === 0) diagnostics.fail("the file is empty.");
  const [top, ...rows] = all;
  const titles = titlesAbove(top, head);
  const margin = marginOf(all);
  const [corner, ...across] = top.cells.slice(margin, filledWidth(top.cells));
  const down = rows.map(({ cells }) => cells[margin] ?? "");
  const hasSide = areWords(rows.length > 0 ? down : [corner]);

  if (!(header ?? hasHeader(top, rows, margin, diagnostics))) {
    const width = Math.max(...all.map(({ cells }) => cells.length)) - margin - +hasSide;
    return {
      line: top.line,
      nameColumn: hasSide ? margin : -1,
      margin: margin + +hasSide,
      width,
      titles,
    };
  }
  if (rows.length === 0) diagnostics.fail("the matrix has no rows.", top.line);
  if (hasSide || corner === "" || lacksCorner(top, rows) || areRowIds(corner, down)) {
    return namedLayout(top, rows, head);
  }
  const names = [corner, ...across];
  const layout = { line: top.line + 1, nameColumn: -1, margin, width: names.length, titles };
  return { ...layout, header: { names, corner: "", line: top.line } };
}

/**
 * Whether the top row holds names. If it holds numbers that could be either names or values, the
 * user is asked.
 */
function hasHeader(
  top: Row,
  rows: readonly Row[],
  margin: number,
  diagnostics: Diagnostics,
): boolean {
  const [corner, ...across] = top.cells.slice(margin, filledWidth(top.cells));
  const down = rows.map(({ cells }) => cells[margin] ?? "");
  if (areWords(across.length > 0 ? across : [corner])) return true;
  if (rows.length === 0 || !areIds(across)) return false;
  if (lacksCorner(top, rows) || (corner === "" && areWords(down))) return true;
  if (!isEntry(corner)) return sideOf(corner) !== undefined || !areWords(down);
  if (corner === "" && countUp(across) && areIds(down)) return true;
  // pandas heads unnamed columns 0, 1, 2, but a square table of distances may start that way too.
  const isSquare = across.length === rows.length;
  if (corner === "" ? areIds(down) : numbersColumns(top) && !isSquare) {
    askWhich(
      diagnostics,
      `cannot tell whether ${quote(across[0])} and the numbers beside it are names.`,
      [
        [setTo("header", true), `is ${listed(rows[0].cells.slice(margin), 4)}`],
        [setTo("header", false), `is ${listed([corner, ...across], 4)}`],
      ],
      top.line,
    );
  }
  return false;
}
