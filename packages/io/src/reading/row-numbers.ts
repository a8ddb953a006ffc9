import { filledCount, isMissing, looksNumeric, type Row } from "../cells/sheet.js";

// Recognizes the column of row numbers that pandas and R write unless they are told not to.

/** The heading over row numbers: empty, or the name that pandas or R gives it on reading. */
const INDEX_HEADING = /^(?:|Unnamed: 0(?:\.\d+)?|X|\.\.\.1)$/;

function areDistinctCounts(rows: readonly Row[], column: number): boolean {
  const cells = rows.map(({ cells }) => cells[column]);
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
}

function holdsWords(rows: readonly Row[], column: number): boolean {
  return rows.every(({ cells }) => !looksNumeric(cells[column]) && !isMissing(cells[column] ?? ""));
}

/** Whether the column holds row numbers. They may repeat, as in concatenated data frames. */
export function isIndexColumn(heading: string, rows: readonly Row[], column: number): boolean {
  return (
    INDEX_HEADING.test(heading) &&
    rows.length > 0 &&
    rows.every(({ cells }) => /^\d+$/.test(cells[column])) &&
    (heading !== "X" || areDistinctCounts(rows, column))
  );
}

/**
 * Whether each row starts with a row number that has no cell in the header, as R's `write.table`
 * writes it. A header that merely lacks its last heading looks much the same, so more evidence is
 * needed: either R's quotes around the row numbers, or words in both the second and the third
 * column. Without row numbers, the third column would hold a numeric value.
 */
export function lacksFirstHeading(header: Row, rows: readonly Row[]): boolean {
  const areLonger =
    rows.length > 0 && rows.every(({ cells }) => cells.length === header.cells.length + 1);
  if (!areLonger || !areDistinctCounts(rows, 0) || rows.every(({ cells }) => !cells.at(-1))) {
    return false;
  }
  return rows.every(({ isQuoted }) => isQuoted) || (holdsWords(rows, 1) && holdsWords(rows, 2));
}

/** Whether a table with no header has row numbers before its `keyCount` columns of names. */
export function startsWithIndex(rows: readonly Row[], keyCount: number): boolean {
  return (
    rows.length > 1 &&
    rows.every(({ cells }, row) => Number(cells[0]) === row + Number(rows[0].cells[0])) &&
    /^[01]$/.test(rows[0].cells[0]) &&
    filledCount(rows[0].cells) > keyCount + 1 &&
    holdsWords(rows, 1) &&
    holdsWords(rows, keyCount)
  );
}

/** Whether a row is the header of a pandas frame whose columns have no names: 0, 1, 2 and so on. */
export function numbersColumns({ cells }: Row): boolean {
  const numbers = cells[0] === "" ? cells.slice(1) : cells;
  return numbers.length > 2 && numbers.every((cell, column) => cell === String(column));
}
