import { quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import {
  filledCount,
  filledWidth,
  isMissing,
  looksNumeric,
  type Row,
  type Sheet,
  uncommented,
} from "../cells/sheet.js";
import { isOwnName, isSpelling, roleCount, type Schema } from "./headings.js";
import { askWhich, pairing } from "./question.js";
import { numbersColumns } from "./row-numbers.js";
import { sideOf, twinsAt } from "./side-headings.js";

// Finds where a table starts, and whether it has a header. Real files often open with a title or
// comments. The first row with a value after its names is taken for data, and the header is looked
// for above that row, even inside a comment. If the first row could be either headings or names,
// the user is asked.

/** Finds the header, or else the first row of data. Earlier rows are titles or comments. */
export function findStart(
  sheet: Sheet,
  schema: Schema,
  options: TableOptions,
  diagnostics: Diagnostics,
): { row: Row; isHeader: boolean } {
  const rows = sheet.head.filter(({ cells }) => filledCount(cells) >= 2);
  if (rows.length === 0) {
    const [first] = sheet.head;
    if (!first) diagnostics.fail("the file is empty.");
    diagnostics.fail(
      `expected a table with the columns ${[...schema.keys, ...schema.values].join(", ")}, ` +
        `but found ${quote(first.cells.join(""))}.`,
      first.line,
    );
  }
  const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");
  const isComment = ({ cells, isQuoted }: Row): boolean =>
    options.comments !== false && !isQuoted && /^[#%](?:[#%\s]|$)/.test(cells[0]);
  // A header can look like data, because `passed` is both a heading and a result.
  const isOwnHeader = (row: Row): boolean =>
    !row.cells.some(looksNumeric) &&
    (schema.keys.every((role) => row.cells.some((cell) => isOwnName(role, cell))) ||
      (row === rows.find((each) => filled(each).length > 2) &&
        schema.headsRows?.(filled(row)) === true));
  const isValue = (cell: string): boolean => schema.isValue(cell) || isMissing(cell);
  const isData = (row: Row): boolean =>
    !isComment(row) && filled(row).slice(schema.keys.length).some(isValue) && !isOwnHeader(row);
  const knownCount = ({ cells }: Row): number => roleCount(cells, schema, options.columns);

  const hasWords = (row: Row): boolean => filled(row).some((cell) => !looksNumeric(cell));
  if (options.header !== false && numbersColumns(rows[0]) && rows.length > 1) {
    // A header of 0, 1, 2 names no roles, so the rows below it are read by position.
    const isHeader = rows.slice(1).every(hasWords) || options.header;
    if (isHeader) return { row: rows[1], isHeader: false };
  }

  const firstData = rows.findIndex(isData);
  const above = firstData === -1 ? rows : rows.slice(0, firstData);
  if (options.header !== false) {
    // If no values show where the data begins, only the first three rows may be the header. A row
    // such as `u,v` further down is an edge.
    const candidates = above.filter((row) => !isComment(row));
    const row = candidates
      .slice(0, firstData === -1 ? 3 : undefined)
      .find((row) => knownCount(row) >= 2);
    if (row) return { row: withoutMark(row), isHeader: true };
    const first = candidates[0] ?? rows[firstData];
    const hidden = first && headerInComment(sheet, first, isComment, knownCount);
    if (hidden) return { row: hidden, isHeader: true };
  }
  const titles = above.filter((row) => !isComment(row));
  if (firstData !== -1) {
    // If several of these rows are equally wide, the first is the header. The later rows are data
    // whose numbers are missing.
    const wide = titles.filter((row) => filled(row).length > schema.keys.length);
    const header =
      wide.find((row) => knownCount(row) > 0 && row.cells.length >= rows[firstData].cells.length) ??
      wide.find((row) => filled(row).length === filled(wide[wide.length - 1]).length);
    if (header && options.header !== false) return { row: withoutMark(header), isHeader: true };
    // A short row might be an edge that lacks its values. Starting there lets the reader report it.
    const row = titles[0] ?? rows[firstData];
    return { row, isHeader: options.header ?? false };
  }

  const [row, ...below] = titles.length > 0 ? titles : rows;
  if (options.header !== undefined) return { row, isHeader: options.header };
  const [first, second] = filled(row);
  const later = below.flatMap(filled);
  const { knows } = schema;
  if (knows) {
    if (knows(first) || knows(second)) return { row, isHeader: false };
    const namesSides = sideOf(first) !== undefined && sideOf(second) !== undefined;
    if (namesSides || later.some(knows)) return { row, isHeader: true };
  }
  if (knownCount(row) > 0 && !later.includes(first) && !later.includes(second)) {
    return { row, isHeader: true };
  }
  if (looksNumeric(first) || later.includes(first) || later.includes(second)) {
    return { row, isHeader: false };
  }
  const topsNumbers = (cell: string, column: number): boolean =>
    !looksNumeric(cell) && below.every(({ cells }) => looksNumeric(cells[column]));
  if (below.length > 1 && row.cells.some(topsNumbers)) return { row, isHeader: true };
  const next = below[0] ? filled(below[0]) : [];
  return askWhich(
    diagnostics,
    `cannot tell whether ${quote(first)} and ${quote(second)} are headings or names.`,
    [
      [setTo("header", true), next.length > 0 ? pairing(next[0], next[1]) : "is missing"],
      [setTo("header", false), pairing(first, second)],
    ],
    row.line,
  );
}

/** Removes a `#` from the start of a header, so that `#source` becomes `source`. */
function withoutMark(row: Row): Row {
  return { ...row, cells: row.cells.with(0, row.cells[0].replace(/^#(?=\p{L})/u, "")) };
}

/**
 * Finds a header inside a comment, where NumPy and SNAP put it. The header must have as many cells
 * as the row `first`.
 */
function headerInComment(
  { head, isSpaced }: Sheet,
  first: Row,
  isComment: (row: Row) => boolean,
  knownCount: (row: Row) => number,
): Row | undefined {
  const comments = head.filter((row) => row.line < first.line && isComment(row)).reverse();
  const widths = [filledWidth(first.cells), first.cells.length];
  const isHeader = (row: Row): boolean => {
    const { cells } = row;
    const known = knownCount(row);
    if (known === 0) return false;
    // A comment that is split at spaces may be a sentence, so one known heading in it is not
    // enough.
    const namesEnds = known > 1 || !isSpaced || sideOf(cells[0]) || twinsAt(cells, 0);
    return (
      widths.includes(filledWidth(cells)) &&
      Boolean(namesEnds) &&
      cells.filter((cell) => isSpelling("target", cell)).length < 2 &&
      !cells.some((cell) => looksNumeric(cell) || /:$|^(?:the|of|with|and|by|is|for)$/i.test(cell))
    );
  };
  // The `#` may itself be a heading, over a column of row numbers.
  const readings = (row: Row): Row[] => [
    { ...row, cells: uncommented(row) },
    ...(row.cells[0] === "#" && !isSpaced ? [row] : []),
  ];
  return comments.flatMap(readings).find(isHeader);
}
