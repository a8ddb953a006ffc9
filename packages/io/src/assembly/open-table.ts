import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import type { InputFile, PoolOptions, TableOptions } from "../base/pool.js";
import { delimitedSheet } from "../cells/delimited.js";
import { refuseForeignBytes, refuseForeignText } from "../cells/foreign-formats.js";
import type { Row, Sheet } from "../cells/sheet.js";
import { SourceText } from "../cells/text/source-text.js";
import { isZip } from "../cells/workbook/archive.js";
import { chooseSheet, type SheetFit } from "../reading/choose-sheet.js";
import { roleCount, type Schema } from "../reading/headings.js";
import { Table } from "./table.js";

/** A workbook with the sheet that was asked for, or anything else as text. */
export type Source = { readonly bytes: Uint8Array; readonly sheet?: string } | SourceText;

export function openSource(
  file: InputFile,
  options: Pick<PoolOptions, "encoding" | "sheet" | "format">,
  diagnostics: Diagnostics,
): Source {
  const { content } = file;
  if (content.length > LIMITS.fileBytes) diagnostics.tooLarge("a file may have at most 1 GiB.");
  if (isZip(content)) return { bytes: content, sheet: file.sheet ?? options.sheet };
  if (typeof content !== "string") refuseForeignBytes(content, diagnostics);
  if (file.sheet !== undefined) diagnostics.fail("this is no workbook, so it has no sheets.");
  const text = new SourceText(file, options.encoding, diagnostics);
  if (options.format === undefined) refuseForeignText(text.head(), diagnostics);
  return text;
}

export async function openSheet(
  source: Source,
  fit: SheetFit,
  diagnostics: Diagnostics,
): Promise<Sheet> {
  return source instanceof SourceText
    ? delimitedSheet(source, diagnostics)
    : chooseSheet(source.bytes, source.sheet, fit, diagnostics);
}

/** The most roles of a schema that any one of the rows has headings for. */
export function headingFit(head: readonly Row[], schema: Schema, options: TableOptions): number {
  return Math.max(0, ...head.map(({ cells }) => roleCount(cells, schema, options.columns)));
}

export async function openTable(
  source: Source,
  schema: Schema,
  options: TableOptions,
  diagnostics: Diagnostics,
  fit: SheetFit = (head) => headingFit(head, schema, options),
): Promise<Table> {
  return new Table(await openSheet(source, fit, diagnostics), schema, options, diagnostics);
}
