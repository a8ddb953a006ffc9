import { quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { withoutSide } from "../names/name-index.js";
import { reviewColumns } from "./columns.js";
import { reviewMatrix } from "./matrix.js";
import { reviewNames } from "./names.js";
import { reviewPartners } from "./partners.js";
import type { Remark } from "./remark.js";

// The last of the three steps of reading: one pass over the pool, whatever its format. It warns of
// what a careful person would notice, and changes nothing. Several problems of one kind give a
// single warning with a count.

export function review(pool: PoolContent, options: PoolOptions, diagnostics: Diagnostics): void {
  for (const check of [reviewNames, reviewPartners, reviewColumns, reviewMatrix, reviewFirstRow]) {
    for (const [code, wording] of check(pool, options)) diagnostics.warn(code, wording);
  }
}

/**
 * Warns if a list without headings seems to start with the numbers of its participants and rows,
 * which would have been read as an edge.
 */
function reviewFirstRow({ graph, clues }: PoolContent): Remark[] {
  if (!clues?.firstRow || graph.edgeCount < 3) return [];
  const [participants, rows] = clues.firstRow.map(Number);
  const ids = new Set<string>();
  for (let edge = 1; rows === graph.edgeCount - 1 && edge < graph.edgeCount; edge++) {
    for (const end of [graph.sources[edge], graph.targets[edge]])
      ids.add(withoutSide(String(graph.label(end))));
  }
  const counts = ids.size > 0 && participants >= ids.size && participants <= 2 * ids.size;
  if (!counts || clues.firstRow.every((id) => ids.has(id))) return [];
  return [
    [
      "COUNT_LINE",
      `the first row is read as a possible match of ${clues.firstRow.map(quote).join(" and ")}, but it may count the ${participants} participants and the ${rows} rows. If so, delete it.`,
    ],
  ];
}
