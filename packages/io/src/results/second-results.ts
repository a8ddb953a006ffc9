import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { Pool } from "../base/pool.js";
import { findHeading, fitOf } from "../reading/headings.js";
import { isUntested, isVerdict, parseResult } from "../reading/result-words.js";
import { writtenColumns } from "../write/records.js";
import type { TestRow, TestRows } from "./test-rows.js";

// Guards against reading a result that another column contradicts, as when a lab adds a `retest`
// column and leaves the first result in place.

/**
 * Makes a check that no other column contradicts a row's result. A contradiction is an error under
 * a heading such as `retest`. It is only a warning under any other heading, or if the user has
 * chosen the column of results (`isChosen`).
 */
export function secondResultCheck(
  pool: Pool,
  { others, resultHeading = "" }: TestRows,
  isChosen: boolean,
  diagnostics: Diagnostics,
): (edge: number, row: TestRow) => void {
  const extras = new Map(writtenColumns(pool).map(({ name, values }) => [name, values]));
  // A bare graph does not list the pool's extra columns, so skip all columns up to `priority`.
  const first = pool.extraColumns ? 0 : findHeading(others, "priority") + 1;
  const areForResults = others.map((heading) => fitOf("result", heading) > 0);
  const warned = new Set<number>();
  return (edge, row) => {
    for (let column = first; column < others.length; column++) {
      const [heading, cell] = [others[column], row.others[column].trim()];
      const isResult = areForResults[column] ? !isUntested(cell) : isVerdict(cell);
      if (!isResult || extras.get(heading)?.[edge].trim() === cell) continue;
      const second = parseResult(cell);
      if (second !== undefined && second === parseResult(row.result)) continue;
      const own = isUntested(row.result) ? "nothing" : quote(row.result);
      const clash = `${quote(heading)} says ${quote(cell)}, and ${quote(resultHeading)} says ${own}.`;
      if (areForResults[column] && second !== undefined && !isChosen) {
        diagnostics.report(
          advice`${clash} Keep one column of results, or choose with ${fillIn("columns", { result: "HEADING" })}.`,
          row.position,
          "AMBIGUOUS_READING",
        );
      } else if (!warned.has(column)) {
        warned.add(column);
        diagnostics.warn(
          "UNREAD_COLUMN",
          `${clash} Only ${quote(resultHeading)} is read.`,
          row.position,
        );
      }
    }
  };
}
