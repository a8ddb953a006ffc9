import { quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { withoutSide } from "../names/name-index.js";
import { reviewColumns } from "./columns.js";
import { reviewMatrix } from "./matrix.js";
import { reviewNames } from "./names.js";
import { reviewPartners } from "./partners.js";
import type { Remark } from "./remark.js";

// The last of the three steps: one pass over the market that was read, whatever its format. It
// reports what a careful person would notice, and changes nothing. Many of one kind are counted.

export function review(pool: PoolContent, options: PoolOptions, diagnostics: Diagnostics): void {
  for (const check of [reviewNames, reviewPartners, reviewColumns, reviewMatrix, reviewFirstRow]) {
    for (const [code, wording] of check(pool, options)) diagnostics.warn(code, wording);
  }
}

/** A list without headings may start with a line that counts its participants and its rows. */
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
