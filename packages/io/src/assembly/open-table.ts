import type { Diagnostics } from "../base/diagnostics.js";
import type { InputFile, TableOptions } from "../base/pool.js";
import type { Source } from "../cells/source.js";
import { headingFit, openSheet, type SheetFit } from "../reading/choose-sheet.js";
import type { Schema } from "../reading/headings.js";
import { checkNamed, readList } from "../reading/read-list.js";
import { Table } from "./table.js";

/** The options for one file: its own names for its columns come before those for all files. */
export function withOwnColumns<Options extends TableOptions>(
  file: InputFile,
  options: Options,
): Options {
  return file.columns ? { ...options, columns: { ...options.columns, ...file.columns } } : options;
}

/** The list in a file that goes with a pool. */
export async function openTable(
  file: InputFile,
  source: Source,
  schema: Schema,
  given: TableOptions,
  diagnostics: Diagnostics,
  fit?: SheetFit,
): Promise<Table> {
  const options = withOwnColumns(file, given);
  const sheet = await openSheet(
    source,
    fit ?? (({ head }) => headingFit(head, schema, options)),
    diagnostics,
  );
  const reading = readList(sheet, schema, options, diagnostics);
  checkNamed(reading, file.columns, diagnostics);
  return new Table(sheet, reading, options, diagnostics);
}
