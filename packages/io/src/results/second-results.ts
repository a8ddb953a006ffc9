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
 * Makes a check that no other column of a row holds a result that says something else. That is an
 * error under a heading such as `retest`, and a warning under any other or once a column is `chosen`.
 */
export function secondResultCheck(
  pool: Pool,
  { others, resultHeading = "" }: TestRows,
  isChosen: boolean,
  diagnostics: Diagnostics,
): (edge: number, row: TestRow) => void {
  const extras = new Map(writtenColumns(pool).map(({ name, values }) => [name, values]));
  // Given only a graph, we know the pool's own columns by their place in a plan.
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
