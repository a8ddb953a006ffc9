import { assembleRows } from "../assemble.js";
import type { Diagnostics } from "../diagnostics.js";
import { EdgeList } from "../edge-list.js";
import { quote } from "../file-error.js";
import type { PoolContent, PoolOptions } from "../pool.js";
import { parseCount } from "../text/plain-numbers.js";
import type { SourceText } from "../text/source-text.js";
import { addNumberedRow } from "./numbered-rows.js";

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+coordinate\s+(pattern|integer|real)\s+(symmetric|general)$/i;

export function isMatrixMarket(head: readonly string[]): boolean {
  return /^%%?MatrixMarket/i.test(head[0]);
}

/** A symmetric matrix is a graph, and a general one is its rows against its columns. */
export function readMatrixMarket(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const lines = text.lines();
  const banner = lines.next().value ?? diagnostics.fail("the file is empty.");
  const [, field, symmetry] = BANNER.exec(banner.text)?.map((word) => word.toLowerCase()) ?? [];
  if (!field) {
    diagnostics.fail(
      "expected a coordinate matrix that is pattern, integer or real, and symmetric or general, " +
        `but found ${quote(banner.text)}.`,
      banner.number,
    );
  }
  const hasTwoSides = symmetry === "general" && !options.directed && options.bipartite !== false;

  const list = new EdgeList(diagnostics);
  let size: { rows: number; columns: number; entries: number; line: number } | undefined;
  for (const { text: line, number } of lines) {
    if (line[0] === "%") continue;
    const fields = line.split(/\s+/);
    if (size) {
      if (field === "pattern" && fields.length === 2) fields.push("1");
      const columns = { first: 1, count: size.columns, offset: hasTwoSides ? size.rows : 0 };
      addNumberedRow(list, fields, number, { first: 1, count: size.rows }, columns);
      continue;
    }
    const [rows, columns, entries] = fields.map(parseCount);
    if (fields.length !== 3 || Number.isNaN(rows + columns + entries)) {
      diagnostics.fail(`expected "ROWS COLUMNS ENTRIES", but found ${quote(line)}.`, number);
    }
    diagnostics.checkCounts(hasTwoSides ? rows + columns : rows, entries, number);
    if (!hasTwoSides && rows !== columns) diagnostics.fail("the matrix must be square.", number);
    size = { rows, columns, entries, line: number };
  }
  if (!size)
    diagnostics.fail('there is no line "ROWS COLUMNS ENTRIES". The file may be cut short.');
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("value", size.entries, list.count, size.line);
  list.addNumberedVertices(size.rows, 1, hasTwoSides ? "row:" : "");
  if (hasTwoSides) list.addNumberedVertices(size.columns, 1, "column:");
  return assembleRows(list, options);
}
