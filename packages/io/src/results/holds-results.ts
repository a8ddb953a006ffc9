import { Diagnostics } from "../base/diagnostics.js";
import { FileError } from "../base/file-error.js";
import type { InputFile } from "../base/pool.js";
import { isZip } from "../cells/workbook/archive.js";
import { openWorkbook } from "../cells/workbook/workbook.js";
import { fitOf } from "../reading/headings.js";
import { isVerdict } from "../reading/result-words.js";
import { readTestRows, type TestRows } from "./test-rows.js";

/**
 * Whether a file holds test results, valid or not, that overwriting it would destroy. In doubt the
 * answer is true: for a workbook that is not exactly as stochmatch wrote it, and for a file that
 * has a column of results but is too damaged to read.
 *
 * @category Read results and participants
 */
export async function holdsResults(file: InputFile): Promise<boolean> {
  const diagnostics = new Diagnostics(file.name);
  let rows: TestRows | undefined;
  let found = false;
  try {
    if (isZip(file.content)) {
      const { isUntouched, sheets } = await openWorkbook(file.content, diagnostics);
      if (!isUntouched || sheets.length > 1) return true;
    }
    rows = await readTestRows(file, { comments: false }, diagnostics);
    if (rows.resultHeading === undefined) return false;
    const areForResults = rows.others.map((heading) => fitOf("result", heading) > 0);
    // In a plan, the columns before `priority` were copied from the pool, and hold no results.
    const first = rows.others.indexOf("priority") + 1;
    const isResult = (cell: string, column: number): boolean =>
      column >= first && (areForResults[column] ? cell !== "" : isVerdict(cell));
    rows.forEach(({ result, others }) => {
      found ||= result !== "" || others.some(isResult);
    });
    diagnostics.throwIfAny();
    return found;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return rows !== undefined || isZip(file.content) || mentionsResults(file);
  }
}

/** Whether `result` stands as a heading or a key in a file that could not be read. */
function mentionsResults({ content }: InputFile): boolean {
  const start = content.slice(0, 2 ** 16);
  const text = typeof start === "string" ? start : new TextDecoder().decode(start);
  return /(?:^|[,;|\t"]) *(?:results?|outcome)[ _.]?\d? *(?:[,;|\t"]|$)/im.test(
    text.replaceAll("\0", ""),
  );
}
