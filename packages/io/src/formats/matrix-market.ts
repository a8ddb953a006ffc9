import { advice, quote, setTo } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import { addNumberedRow } from "../assembly/numbered-rows.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { parseCount, parsePlainNumber } from "../cells/text/plain-numbers.js";
import type { Line, SourceText } from "../cells/text/source-text.js";
import { isNoEdge } from "../reading/no-edge.js";
import type { MatrixCells } from "./list-matrix.js";

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate\s+pattern|(?:coordinate|array)\s+(?:integer|real))\s+(symmetric|general)$/i;

interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly isSymmetric: boolean;
  /** The index of the first column's vertex. */
  readonly offset: number;
}

export function isMatrixMarket(head: readonly string[]): boolean {
  return /^%%?MatrixMarket/i.test(head[0]);
}

/**
 * Lists the cells of a Matrix Market file. By default a symmetric matrix has the same participants
 * on both axes, and a general matrix has its rows and its columns as two sides.
 */
export function listMatrixMarket(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): MatrixCells {
  const banner = text.lines().next().value ?? diagnostics.fail("the file is empty.");
  const [, kind, symmetry] = BANNER.exec(banner.text.toLowerCase()) ?? [];
  if (!kind) {
    diagnostics.fail(
      "expected a coordinate matrix or an array that is pattern, integer or real, and symmetric " +
        `or general, but found ${quote(banner.text)}.`,
      banner.number,
    );
  }
  const [isDense, isSymmetric] = [kind.startsWith("array"), symmetry === "symmetric"];
  // A dense array may be stored as symmetric just because its values happen to be, so the user can
  // still say that its axes are two sides.
  const hasTwoSides = isSymmetric
    ? isDense && options.bipartite === true
    : !options.directed && options.bipartite !== false;

  const lines = withoutComments(text);
  const sizeForm = isDense ? "ROWS COLUMNS" : "ROWS COLUMNS ENTRIES";
  const size: Line =
    lines.next().value ??
    diagnostics.fail(`there is no line "${sizeForm}". The file may be cut short.`);
  const counts = size.text.split(/\s+/).map(parseCount);
  if (counts.length !== (isDense ? 2 : 3) || counts.some(Number.isNaN)) {
    diagnostics.fail(`expected "${sizeForm}", but found ${quote(size.text)}.`, size.number);
  }
  const [rows, columns, entries = isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns] = counts;
  diagnostics.checkCounts(hasTwoSides ? rows + columns : rows, entries, size.number);
  if ((isSymmetric || !hasTwoSides) && rows !== columns) {
    diagnostics.fail("the matrix must be square.", size.number);
  }

  const list = new EdgeList(diagnostics);
  const shape = { rows, columns, isSymmetric, offset: hasTwoSides ? rows : 0 };
  const found = isDense
    ? addArray(list, lines, shape)
    : addCoordinates(list, lines, shape, kind.endsWith("pattern"));
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("value", entries, found, size.number);
  list.addNumberedVertices(rows, 1, hasTwoSides ? "row:" : "");
  if (hasTwoSides) list.addNumberedVertices(columns, 1, "column:");
  else if (isDense && isSymmetric) {
    diagnostics.note(
      "GUESSED_LAYOUT",
      advice`the array is symmetric, and makes one graph. For rows against columns, give ${setTo("bipartite", true)}.`,
    );
  }
  const range = (count: number, first: number): number[] =>
    Array.from({ length: count }, (_, at) => first + at);
  return { list, ...(hasTwoSides && { axes: [range(rows, 0), range(columns, rows)] }) };
}

function* withoutComments(text: SourceText): Generator<Line> {
  for (const line of text.lines()) if (line.text[0] !== "%") yield line;
}

/** Reads `row column value` from each line. Returns the number of entries. */
function addCoordinates(
  list: EdgeList,
  lines: Iterable<Line>,
  { rows, columns, offset }: Shape,
  isPattern: boolean,
): number {
  for (const { text, number } of lines) {
    const fields = text.split(/\s+/);
    if (isPattern && fields.length === 2) fields.push("1");
    const targets = { first: 1, count: columns, offset };
    addNumberedRow(list, fields, number, { first: 1, count: rows }, targets);
  }
  return list.count;
}

/**
 * Reads a dense array column by column, and a symmetric array only from the diagonal down. Returns
 * the number of values.
 */
function addArray(
  list: EdgeList,
  lines: Iterable<Line>,
  { rows, isSymmetric, offset }: Shape,
): number {
  let [row, column, found] = [0, 0, 0];
  for (const { text, number } of lines) {
    const weight = parsePlainNumber(text);
    if (!Number.isNaN(weight)) {
      if (row !== offset + column) list.add(row, offset + column, weight, number);
      if (isSymmetric && offset > 0 && row !== column)
        list.add(column, offset + row, weight, number);
    } else if (!isNoEdge(text)) {
      list.diagnostics.report(`expected one number, but found ${quote(text)}.`, number);
    }
    found++;
    if (++row >= rows) [row, column] = [isSymmetric ? column + 1 : 0, column + 1];
  }
  return found;
}
