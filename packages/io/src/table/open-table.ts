import type { Diagnostics } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import type { InputFile, TableOptions } from "../pool.js";
import { SourceText } from "../text/source-text.js";
import { delimitedSheet } from "./delimited.js";
import type { Schema } from "./headings.js";
import { Table } from "./table.js";
import { isZip, workbookSheet } from "./workbook.js";

/** A workbook's bytes, or anything else as text. */
export type Source = Uint8Array | SourceText;

export function openSource(
  file: InputFile,
  options: TableOptions,
  diagnostics: Diagnostics,
): Source {
  const { content } = file;
  if (content.length > LIMITS.fileBytes) diagnostics.tooLarge("a file may have at most 1 GiB.");
  return isZip(content) ? content : new SourceText(file, options.encoding, diagnostics);
}

export async function openTable(
  source: Source,
  schema: Schema,
  options: TableOptions,
  diagnostics: Diagnostics,
): Promise<Table> {
  const sheet =
    source instanceof SourceText
      ? delimitedSheet(source, diagnostics)
      : await workbookSheet(source, schema, options, diagnostics);
  return new Table(sheet, schema, options, diagnostics);
}
