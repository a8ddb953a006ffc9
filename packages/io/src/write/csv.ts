import type { Pool } from "../base/pool.js";
import { guard } from "../cells/formula-guard.js";
import { parsePlainNumber } from "../cells/text/plain-numbers.js";
import { tableOf, type WrittenTable } from "./rows.js";

/**
 * Writes some edges, such as a matching, or the whole pool as lines of CSV. Each line ends in a
 * line feed. Text that a spreadsheet would run as a formula gets a leading apostrophe, which the
 * readers remove.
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
 * Like {@link edgesToCsv}, with two more columns: `priority`, which numbers the edges in the order
 * given, and `result`.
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

/** Quotes a cell where needed. A leading `#` is quoted so that the row is not read as a comment. */
function textCell(text: string): string {
  const safe = guard(text);
  return /[",;|\t\r\n]|^[\s#]|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
