import type { Diagnostics } from "../diagnostics.js";
import { quote } from "../file-error.js";
import type { TableOptions } from "../pool.js";
import { roleCount, type Schema } from "./headings.js";
import { filledCount, looksNumeric, type Row, type Sheet } from "./sheet.js";

/** The header, or failing that the first row of data. What comes before is a title or comments. */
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
  const isComment = (row: Row): boolean => /^[#%](?:[#%\s]|$)/.test(row.cells[0]);
  const isData = (row: Row): boolean =>
    !isComment(row) && filled(row).slice(schema.keys.length).some(schema.isValue);
  const knownCount = ({ cells }: Row): number => roleCount(cells, schema, options.columns);

  const firstData = rows.findIndex(isData);
  const above = firstData === -1 ? rows : rows.slice(0, firstData);
  if (options.header !== false) {
    // With no values to mark where data begins, `u,v` further down is an edge.
    const candidates =
      firstData === -1 ? above.filter((row) => !isComment(row)).slice(0, 3) : above;
    const row = candidates.find((row) => knownCount(row) >= 2 && row.cells[0] !== "#");
    if (row) return { row, isHeader: true };
  }
  const titles = above.filter((row) => !isComment(row));
  if (firstData !== -1) {
    const last = titles.at(-1);
    const isHeader = last && filled(last).length > schema.keys.length && options.header !== false;
    if (isHeader) return { row: last, isHeader };
    // A short row might be an edge that lacks its values: reading it says so.
    const row = titles[0] ?? rows[firstData];
    return { row, isHeader: options.header ?? false };
  }

  const [row, ...below] = titles.length > 0 ? titles : rows;
  if (options.header !== undefined) return { row, isHeader: options.header };
  const [first, second] = filled(row);
  const later = below.flatMap(filled);
  if (knownCount(row) > 0 && !later.includes(first) && !later.includes(second)) {
    return { row, isHeader: true };
  }
  if (looksNumeric(first) || later.includes(first) || later.includes(second)) {
    return { row, isHeader: false };
  }
  const topsNumbers = (cell: string, column: number): boolean =>
    !looksNumeric(cell) && below.every(({ cells }) => looksNumeric(cells[column]));
  if (below.length > 1 && row.cells.some(topsNumbers)) return { row, isHeader: true };
  diagnostics.fail(
    `cannot tell whether ${quote(first)} and ${quote(second)} are headings or names. ` +
      "Give --header or --no-header.",
    row.line,
  );
}
