import type { Diagnostics } from "../diagnostics.js";
import { FileError, quote } from "../file-error.js";
import { LIMITS } from "../limits.js";
import type { TableOptions } from "../pool.js";
import { roleCount, type Schema } from "./headings.js";
import { AMBIGUOUS } from "./number-reader.js";
import { filledCount, type Row, type Sheet } from "./sheet.js";

const HEAD_ROWS = 200;
/** The reader fills in the whole rectangle up to the last cell, however empty it is. */
const MAX_CELLS = 2 ** 25;

export function isZip(content: Uint8Array | string): content is Uint8Array {
  return (
    typeof content !== "string" && [0x50, 0x4b, 3, 4].every((byte, at) => content[at] === byte)
  );
}

/** The sheet of an xlsx workbook that the options name, or else that best fits the schema. */
export async function workbookSheet(
  bytes: Uint8Array,
  schema: Schema,
  options: TableOptions,
  diagnostics: Diagnostics,
): Promise<Sheet> {
  const sheets = (await readWorkbook(bytes, diagnostics)).filter(({ rows }) => rows.length > 0);
  const names = sheets.map(({ name }) => quote(name)).join(", ");
  const fits = sheets.map(({ rows }) =>
    Math.max(
      ...rows.slice(0, HEAD_ROWS).map(({ cells }) => roleCount(cells, schema, options.columns)),
    ),
  );
  const best = sheets.filter((sheet, index) =>
    options.sheet === undefined ? fits[index] === Math.max(...fits) : sheet.name === options.sheet,
  );
  if (sheets.length === 0) diagnostics.fail("the workbook is empty.");
  if (best.length !== 1)
    diagnostics.fail(`it has the sheets ${names}. Choose one with --sheet NAME.`);
  const [{ name, rows, dots }] = best;
  if (sheets.length > 1 && options.sheet === undefined) {
    diagnostics.warn(`of the sheets ${names}, only ${quote(name)} was read.`);
  }
  return {
    head: rows.slice(0, HEAD_ROWS),
    dots,
    forEachRow(fromLine, visit) {
      for (const { cells, line } of rows) if (line >= fromLine) visit(cells, line);
    },
  };
}

async function readWorkbook(
  bytes: Uint8Array,
  diagnostics: Diagnostics,
): Promise<{ name: string; rows: Row[]; dots: Sheet["dots"] }[]> {
  // Loaded here, so that text files do not pay for them.
  const [{ unzipSync }, { default: readXlsx }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  try {
    // Nothing is unpacked beyond the size that it declares, so the declared sizes can be trusted.
    let unpacked = 0;
    const parts = unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        unpacked += Math.max(size, originalSize);
        if (unpacked > LIMITS.workbookBytes) {
          diagnostics.tooLarge("a workbook may unpack to at most 256 MiB. Save the sheet as CSV.");
        }
        return name.endsWith(".xml");
      },
    });
    if (Object.values(parts).reduce((sum, part) => sum + spannedCells(part), 0) > MAX_CELLS) {
      diagnostics.tooLarge("its sheets span too many cells. Delete far-off ones, or save as CSV.");
    }
    return (await readXlsx(new Uint8Array(bytes).buffer)).map(({ sheet, data }) => ({
      name: sheet,
      ...readCells(data),
    }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    diagnostics.fail(
      "this is a zip archive, but no readable xlsx workbook. Save it as xlsx or CSV.",
    );
  }
}

/** The area of the rectangle that a sheet's row and cell addresses reach. */
function spannedCells(part: Uint8Array): number {
  let rows = 0;
  let columns = 1;
  const addresses = /\sr\s*=\s*["']([A-Za-z]*)(\d+)/g;
  for (const [, letters, number] of new TextDecoder().decode(part).matchAll(addresses)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + (letter.charCodeAt(0) & 31), 0);
    rows = Math.max(rows, Number(number));
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/**
 * The dot of a numeric cell is always decimal, but text such as `12.000` is in doubt as in any table.
 * Where there is such text, a numeric 1.234 gets a fourth decimal to keep it out of that doubt.
 */
function readCells(data: readonly (readonly unknown[])[]): { rows: Row[]; dots: Sheet["dots"] } {
  const hasDoubt = data.some((values) =>
    values.some((value) => typeof value === "string" && AMBIGUOUS.test(value)),
  );
  const textOf = (value: unknown): string => {
    if (value instanceof Date) return (value.toJSON() ?? "").slice(0, 10);
    const text = String(value ?? "");
    return hasDoubt && typeof value === "number" && AMBIGUOUS.test(text) ? `${text}0` : text;
  };
  const rows = data.map((values, index) => ({ cells: values.map(textOf), line: index + 1 }));
  return {
    rows: rows.filter(({ cells }) => filledCount(cells) > 0),
    dots: hasDoubt ? "usual" : "decimal",
  };
}
