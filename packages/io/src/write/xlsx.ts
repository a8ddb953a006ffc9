import { StochmatchError } from "@stochmatch/graph";
import { counted } from "@stochmatch/graph/internal";
import { LIMITS } from "../base/limits.js";
import type { Pool } from "../base/pool.js";
import { guard } from "../cells/formula-guard.js";
import { concatenate } from "../cells/text/encoding.js";
import { escapeText } from "../cells/workbook/escapes.js";
import { columnLetters } from "../cells/workbook/read-cells.js";
import { tableOf, type WrittenTable } from "./rows.js";
import { fixedParts, MAIN_NAMESPACE, SHEET_PATH, STYLES } from "./xlsx-parts.js";

/** The limits of what a spreadsheet can open. */
const MAX_ROWS = 2 ** 20;
const MAX_CELL_LENGTH = 2 ** 15 - 1;
/** A fixed time, so that the same plan gives the same bytes. */
const MODIFIED = "2000-01-01T00:00:00";

/**
 * An xlsx workbook with the columns of {@link edgesToCsv}. Labels are written as text cells, so
 * that a spreadsheet does not change `007` to 7 or `1.10` to 1.1.
 *
 * @throws `StochmatchError` `TOO_LARGE` for more than a sheet can hold.
 * @category Write files
 */
export function edgesToXlsx(pool: Pool, edges?: Iterable<number>): Promise<Uint8Array> {
  return workbookOf("Edges", tableOf(pool, edges));
}

/**
 * Like {@link edgesToXlsx}, with the columns of {@link planToCsv}. Each result cell has a drop-down
 * list of pass and fail.
 *
 * @category Write files
 */
export function planToXlsx(
  pool: Pool,
  edges: Iterable<number>,
  outcomes: ReadonlyMap<number, boolean> = new Map(),
): Promise<Uint8Array> {
  return workbookOf("Plan", tableOf(pool, edges, outcomes));
}

export async function workbookOf(name: "Edges" | "Plan", table: WrittenTable): Promise<Uint8Array> {
  const { zipSync } = await import("fflate");
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const piece of sheetXml(table, name === "Plan")) {
    size += pieces[pieces.push(encoder.encode(piece)) - 1].length;
    // Refuse to write a workbook that would be too large for our own reader.
    if (size > LIMITS.workbookBytes - 2 ** 16) refuse("256 MiB unpacked");
  }
  const parts = Object.entries(fixedParts(name)).map(([path, xml]) => [path, encoder.encode(xml)]);
  return zipSync(
    { ...Object.fromEntries(parts), [SHEET_PATH]: concatenate(pieces) },
    { mtime: MODIFIED },
  );
}

function* sheetXml({ headings, rows, isExtra }: WrittenTable, isPlan: boolean): Generator<string> {
  const letters = headings.map((_, column) => columnLetters(column));
  const isLabel = (heading: string): boolean =>
    /^(?:source|target|donor|patient|partner)$/.test(heading);
  // Whole columns of labels are formatted as text, so that a label typed into a new row is text
  // too.
  const columns = headings.map(
    (heading, column) =>
      `<col min="${column + 1}" max="${column + 1}" width="${isLabel(heading) || isExtra(column) ? 24 : 12}" ` +
      `customWidth="1"${isLabel(heading) ? ` style="${STYLES.text}"` : ""}/>`,
  );
  yield `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="${MAIN_NAMESPACE}">` +
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" ' +
    `activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>${columns.join("")}</cols>`;
  const header = headings.map((text, column) =>
    cellXml(`${letters[column]}1`, text, STYLES.heading),
  );
  yield `<sheetData><row r="1">${header.join("")}</row>`;
  let line = 1;
  for (const cells of rows) {
    if (++line > MAX_ROWS) refuse(counted(MAX_ROWS, "row"));
    const written = cells.map((cell, column) => {
      // An extra cell becomes a number only if a spreadsheet would show it unchanged, which rules
      // out 007 and long ids.
      const isNumber =
        isExtra(column) && /^-?[\d.]{1,11}$/.test(`${cell}`) && `${Number(cell)}` === cell;
      return cellXml(letters[column] + line, isNumber ? Number(cell) : cell, STYLES.text);
    });
    yield `<row r="${line}">${written.join("")}</row>`;
  }
  yield "</sheetData>";
  if (isPlan) {
    const last = letters.at(-1);
    yield '<dataValidations count="1"><dataValidation type="list" allowBlank="1" showErrorMessage="1" ' +
      `sqref="${last}2:${last}${Math.max(2, line)}"><formula1>"pass,fail"</formula1></dataValidation></dataValidations>`;
  }
  yield "</worksheet>";
}

function cellXml(address: string, cell: string | number, style: number): string {
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (cell === "") return "";
  if (cell.length > MAX_CELL_LENGTH) refuse(`${counted(MAX_CELL_LENGTH, "character")} in a cell`);
  // A text cell never runs as a formula, so it needs no guard. But the readers would strip the
  // apostrophe from text such as `'=x`, so that text gets a second apostrophe.
  const text = cell[0] === "'" ? guard(cell) : cell;
  const space = /^\s|\s$|\n/.test(cell) ? ' xml:space="preserve"' : "";
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t${space}>${escapeText(text)}</t></is></c>`;
}

function refuse(limit: string): never {
  throw new StochmatchError("TOO_LARGE", `A workbook may have at most ${limit}. Write CSV.`);
}
