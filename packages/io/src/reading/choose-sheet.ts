import { advice, counted, fillIn, quote } from "@stochmatch/graph/internal";
import { Diagnostics } from "../base/diagnostics.js";
import type { InputFile, TableOptions } from "../base/pool.js";
import { delimitedSheet } from "../cells/delimited.js";
import { filledCount, HEAD_ROWS, type Row, type Sheet } from "../cells/sheet.js";
import type { Source } from "../cells/source.js";
import { SourceText } from "../cells/text/source-text.js";
import { isZip } from "../cells/workbook/archive.js";
import { readCells } from "../cells/workbook/read-cells.js";
import { openWorkbook, type Workbook, type Worksheet } from "../cells/workbook/workbook.js";
import { knownHeadingCount, roleCount, type Schema } from "./headings.js";
import { placeIn } from "./read-choices.js";

// Chooses which sheet of a workbook to read, since workbooks often hold notes and other tables too.
// Unless the user names a sheet, the first rows of each are scored by how well they suit the
// reader, and visible sheets are preferred. A tie is put to the user.

/** Scores how well a sheet suits a reader, from its first rows only. 0 means not at all. */
export type SheetFit = (sheet: Sheet) => number;

/**
 * The names of a workbook's sheets, or none for any other file.
 *
 * @category Read a pool
 */
export async function listSheets({ name, content }: InputFile): Promise<string[]> {
  if (!isZip(content)) return [];
  const { sheets } = await openWorkbook(content, new Diagnostics(name));
  return sheets.map((sheet) => sheet.name);
}

export async function openSheet(
  source: Source,
  fit: SheetFit,
  diagnostics: Diagnostics,
): Promise<Sheet> {
  return source instanceof SourceText
    ? delimitedSheet(
        source,
        (cells) => knownHeadingCount(cells) + cells.filter(placeIn).length,
        diagnostics,
      )
    : chooseSheet(source.bytes, source.sheet, fit, diagnostics);
}

/** The largest number of the schema's roles that have a heading within a single row. */
export function headingFit(head: readonly Row[], schema: Schema, options: TableOptions): number {
  return Math.max(0, ...head.map(({ cells }) => roleCount(cells, schema, options.columns)));
}

/** Reads the sheet named `wanted` from an xlsx workbook, or else the sheet that fits best. */
async function chooseSheet(
  bytes: Uint8Array,
  wanted: string | undefined,
  fit: SheetFit,
  diagnostics: Diagnostics,
): Promise<Sheet> {
  const workbook = await openWorkbook(bytes, diagnostics);
  const chosen =
    wanted === undefined
      ? fittest(workbook, fit, diagnostics)
      : sheetNamed(workbook, wanted, diagnostics);
  const sheet = readCells(workbook, chosen, diagnostics);
  if (sheet.head.length === 0) diagnostics.fail(`the sheet ${quote(chosen.name)} is empty.`);
  const { hiddenLines } = sheet;
  if (hiddenLines.length > 0) {
    diagnostics.warn(
      "HIDDEN_ROWS",
      `read ${counted(hiddenLines.length, "hidden row")} like any other, from this one on. ` +
        "To leave a row out, delete it.",
      hiddenLines[0],
    );
  }
  return sheet;
}

function sheetNamed({ sheets }: Workbook, name: string, diagnostics: Diagnostics): Worksheet {
  // Case can be ignored, because no two sheets may have names that differ only in case.
  return (
    sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase()) ??
    diagnostics.fail(
      advice`it has no sheet ${quote(name)}, only ${namesOf(sheets)}. Choose one with ${fillIn("sheet", "NAME")}.`,
    )
  );
}

function fittest(workbook: Workbook, fit: SheetFit, diagnostics: Diagnostics): Worksheet {
  const [only, second] = workbook.sheets;
  if (only && !only.isHidden && !second) return only;
  const filled = workbook.sheets
    .map((sheet) => ({ ...sheet, ...readCells(workbook, sheet, diagnostics, HEAD_ROWS) }))
    .filter(({ head }) => head.length > 0);
  if (filled.length === 0) diagnostics.fail("the workbook is empty.");
  const tables = filled.filter(({ head }) => head.some(({ cells }) => filledCount(cells) > 1));
  const visible = tables.filter(({ isHidden }) => !isHidden);
  const candidates = [visible, tables].find(({ length }) => length > 0) ?? filled;
  const fits = candidates.map(fit);
  const bestFit = fits.reduce((most, next) => Math.max(most, next));
  const best = candidates.filter((_, index) => fits[index] === bestFit);
  if (best.length > 1) {
    diagnostics.ask(
      advice`it has the sheets ${namesOf(filled)}. Choose one with ${fillIn("sheet", "NAME")}.`,
    );
  }
  if (filled.length > 1 || best[0].isHidden) {
    diagnostics.warn(
      "GUESSED_SHEET",
      `of the sheets ${namesOf(filled)}, only ${quote(best[0].name)} was read.`,
    );
  }
  return best[0];
}

function namesOf(sheets: readonly Worksheet[]): string {
  return sheets.map(({ name, isHidden }) => quote(name) + (isHidden ? " (hidden)" : "")).join(", ");
}
