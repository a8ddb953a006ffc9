import type { Diagnostics } from "../diagnostics.js";
import { quote } from "../file-error.js";
import type { TableOptions } from "../pool.js";
import { readingsOf } from "../table/number-reader.js";
import {
  filledCount,
  filledWidth,
  isMissing,
  looksNumeric,
  marginOf,
  type Row,
} from "../table/sheet.js";

/** More rows of words than this are a table of their own, and no title. */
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
}

export function isNoEdge(cell: string): boolean {
  return isMissing(cell) || /^(?:[+-]?(?:inf|infinity|∞)|[-–—])$/i.test(cell);
}

/** Whether a cell may stand among a matrix's values. */
export function isEntry(cell: string): boolean {
  return looksNumeric(cell) || isNoEdge(cell);
}

export function isWhole(cell: string): boolean {
  return readingsOf(cell).some(Number.isInteger);
}

/** The rows of a head without its comments and titles. */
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

/** Names across the top and down the side. R and pandas may leave out the corner's cell. */
export function namedLayout(top: Row, rows: readonly Row[]): Layout {
  const nameColumn = marginOf(rows);
  const lacksCorner =
    top.cells[0] !== "" && rows.every(({ cells }) => cells.length === top.cells.length + 1);
  const cells = lacksCorner ? ["", ...top.cells] : top.cells;
  const names = cells.slice(nameColumn + 1, filledWidth(cells));
  return {
    header: { names, corner: cells[nameColumn] ?? "", line: top.line },
    line: top.line + 1,
    nameColumn,
    margin: nameColumn + 1,
    width: names.length,
  };
}

/** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3. */
export function countUp(cells: readonly string[]): boolean {
  const first = cells[0] === "1" ? 1 : 0;
  return cells.every((cell, index) => cell === String(first + index));
}

/** The layout of what is said to be a matrix: with names on both axes, on one, or on neither. */
export function declaredLayout(
  head: readonly Row[],
  { header }: TableOptions,
  diagnostics: Diagnostics,
): Layout {
  const all = gridRows(head);
  if (all.length === 0) diagnostics.fail("the file is empty.");
  const [top, ...rows] = all;
  const margin = marginOf(all);
  const [corner, ...across] = top.cells.slice(margin, filledWidth(top.cells));
  const down = rows.map(({ cells }) => cells[margin] ?? "");
  const areNames = (cells: readonly string[]): boolean =>
    2 * cells.filter(isEntry).length < cells.length;
  const areIds = (cells: readonly string[]): boolean =>
    cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;

  let hasHeader = header ?? areNames(across.length > 0 ? across : [corner]);
  let hasSide = areNames(hasHeader || down.length > 0 ? down : [corner]);
  const lacksCorner = rows.length > 0 && rows.every(({ cells }) => cells.length > top.cells.length);
  const mayBeCorner = corner === "" || (!isEntry(corner) && !hasSide) || (lacksCorner && hasSide);
  if (header === undefined && !hasHeader && mayBeCorner && rows.length > 0) {
    hasHeader = hasSide || corner !== "" || (countUp(across) && areIds(down));
    if (!hasHeader && areIds(across) && areIds(down)) {
      diagnostics.fail(
        `cannot tell whether ${quote(across[0])} and the numbers beside it are names. Give --header or --no-header.`,
        top.line,
      );
    }
    hasSide ||= hasHeader;
  }
  if (hasHeader && rows.length === 0) diagnostics.fail("the matrix has no rows.", top.line);
  if (hasHeader && (hasSide || corner === "" || lacksCorner || header))
    return namedLayout(top, rows);
  if (hasHeader) {
    const names = [corner, ...across];
    const layout = { line: top.line + 1, nameColumn: -1, margin, width: names.length };
    return { ...layout, header: { names, corner: "", line: top.line } };
  }
  // With no names to go by, an empty first column is a column, unless it is all of a margin.
  const width = Math.max(...all.map(({ cells }) => cells.length)) - margin - +hasSide;
  return { line: top.line, nameColumn: hasSide ? margin : -1, margin: margin + +hasSide, width };
}
