import type { Pool } from "../pool.js";
import { guard } from "../table/formula-guard.js";
import { parsePlainNumber } from "../text/plain-numbers.js";
import { donorOf, writtenColumns } from "./records.js";

/**
 * The lines of a CSV of some edges, such as a matching, or of the whole pool. Each ends in a line
 * feed. Text that a spreadsheet would run as a formula gets an apostrophe, which readers remove.
 *
 * @example
 * ```ts
 * const text = [...edgesToCsv({ graph }, matching.edges)].join("");
 * ```
 */
export function edgesToCsv(pool: Pool, edges?: Iterable<number>): Iterable<string> {
  return csvLines(pool, edges ?? new Int32Array(pool.graph.edgeCount).keys());
}

/**
 * Like {@link edgesToCsv}, with a `priority` that follows `edges` and a `result`.
 *
 * @param outcomes - True for an edge that passed and false for one that failed. Others stay empty.
 */
export function planToCsv(
  pool: Pool,
  edges: Iterable<number>,
  outcomes: ReadonlyMap<number, boolean> = new Map(),
): Iterable<string> {
  return csvLines(pool, edges, outcomes);
}

function* csvLines(
  pool: Pool,
  edges: Iterable<number>,
  outcomes?: ReadonlyMap<number, boolean>,
): Generator<string> {
  const extras = writtenColumns(pool);
  const hasProbabilities = pool.hasProbabilities !== false;
  const headings = pool.partners ? ["donor", "patient", "weight"] : ["source", "target", "weight"];
  if (hasProbabilities) headings.push("probability");
  if (pool.partners) headings.push("partner");
  for (const { name } of extras) headings.push(textCell(name));
  if (outcomes) headings.push("priority", "result");
  yield `${headings.join(",")}\n`;

  let priority = 0;
  for (const edge of edges) {
    const { source, target, weight, probability } = pool.graph.edge(edge);
    const donor = donorOf(pool, edge);
    let line = `${textCell(donor?.source ?? String(source))},${textCell(String(target))},${weight}`;
    if (hasProbabilities) line += `,${probability}`;
    if (donor) line += `,${textCell(donor.partner ?? "")}`;
    for (const { values } of extras) {
      const isNumber = !Number.isNaN(parsePlainNumber(values[edge]));
      line += `,${isNumber ? values[edge] : textCell(values[edge])}`;
    }
    const outcome = outcomes?.get(edge);
    const result = outcome === undefined ? "" : outcome ? "pass" : "fail";
    yield outcomes ? `${line},${++priority},${result}\n` : `${line}\n`;
  }
}

function textCell(text: string): string {
  const safe = guard(text);
  return /[",;|\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
