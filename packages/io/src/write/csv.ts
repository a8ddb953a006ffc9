import type { Pool } from "../base/pool.js";
import { guard } from "../cells/formula-guard.js";
import { parsePlainNumber } from "../cells/text/plain-numbers.js";
import { tableOf, type WrittenTable } from "./rows.js";

/**
 * The lines of a CSV of some edges, such as a matching, or of the whole pool. Each ends in a line
 * feed. Text that a spreadsheet would run as a formula gets an apostrophe, which readers remove.
 *
 * @example
 * ```ts
 * const { graph } = await readPool({ name: "pool.csv", content: await readFile("pool.csv") });
 * const matching = maximumWeightMatching(graph);
 * const text = [...edgesToCsv({ graph }, matching.edges)].join("");
 * ```
 *
 * @category Write files
 */
export function edgesToCsv(pool: Pool, edges?: Iterable<number>): Iterable<string> {
  return csvLines(tableOf(pool, edges));
}

/**
 * Like {@link edgesToCsv}, with a `priority` that follows `edges` and a `result`.
 *
 * @param outcomes - True for an edge that passed and false for one that failed. Others stay empty.
 * @category Write files
 */
export function planToCsv(
  pool: Pool,
  edges: Iterable<number>,
  outcomes: ReadonlyMap<number, boolean> = new Map(),
): Iterable<string> {
  return csvLines(tableOf(pool, edges, outcomes));
}

export function* csvLines({ headings, rows, isExtra }: WrittenTable): Generator<string> {
  yield `${headings.map(textCell).join(",")}\n`;
  const cellText = (cell: string | number, column: number): string | number =>
    typeof cell === "number" || (isExtra(column) && !Number.isNaN(parsePlainNumber(cell)))
      ? cell
      : textCell(cell);
  for (const cells of rows) yield `${cells.map(cellText).join(",")}\n`;
}

/** Quotes also tell a name that starts with `#` from a comment. */
function textCell(text: string): string {
  const safe = guard(text);
  return /[",;|\t\r\n]|^[\s#]|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
