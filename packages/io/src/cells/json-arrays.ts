import type { Diagnostics } from "../base/diagnostics.js";
import { type Row, type Sheet, sheetOfRows } from "./sheet.js";
import type { Source } from "./source.js";
import { isJson, parseJson, valueText } from "./text/json.js";
import { SourceText } from "./text/source-text.js";

/**
 * Turns a JSON array of arrays into rows, whose `line` is the row's number. Returns undefined for
 * any other value.
 */
export function rowsOfArrays(document: unknown, limit = Infinity): Row[] | undefined {
  if (!Array.isArray(document) || !document.every(Array.isArray)) return undefined;
  return document
    .slice(0, limit)
    .map((values: unknown[], index) => ({ cells: values.map(valueText), line: index + 1 }))
    .filter(({ cells }) => cells.length > 0);
}

/** Reads a file that should hold a matrix as a grid. Returns undefined if the file is not JSON. */
export function jsonMatrixIn(source: Source, diagnostics: Diagnostics): Sheet | undefined {
  if (!(source instanceof SourceText) || !isJson(source.head())) return undefined;
  const rows = rowsOfArrays(parseJson(source, diagnostics));
  diagnostics.unit = "row";
  return sheetOfRows(
    rows ?? diagnostics.fail("a matrix in JSON is an array of rows, each an array of numbers."),
  );
}
