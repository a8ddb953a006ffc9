import { degrees, type Finding, type Label } from "@stochmatch/graph";
import { advice, fillIn, finding, listed, quote, setTo } from "@stochmatch/graph/internal";
import { edgeRecords } from "@stochmatch/io";
import type { FinalMatching } from "@stochmatch/sparsifier";
import type { MarketPool } from "./loading/load-pool.js";
import type { Settings } from "./project/settings.js";
import type { Situation } from "./situation.js";
import { wordsFor } from "./words/vocabulary.js";

// Warnings that depend on how a pool is used, and that the pool's reader therefore cannot give. For
// example, a column of costs is a mistake only if the weight is then maximized.

export function doubtCosts(
  { costHeading, areRanks }: MarketPool,
  { objective }: Settings,
): Finding[] {
  if ((costHeading === undefined && !areRanks) || objective?.startsWith("min-")) return [];
  const sign =
    costHeading === undefined
      ? "the cells look like ranks, where 1 is best"
      : `${quote(costHeading)} looks like a cost`;
  const doubt = advice`${sign}, but the weight is maximized. To minimize it, match with ${setTo("objective", "min-weight")}. To plan, give scores where more is better.`;
  return [finding("warning", "COSTS_MAXIMIZED", doubt)];
}

/**
 * Warns if any of `edges` comes from a cell of 0 or less, which can be a real score or a way to
 * write "not possible".
 */
export function doubtZeros({ pool, options }: Situation, edges: readonly number[]): Finding[] {
  const doubtful = edges.filter((edge) => pool.doubtfulEdges?.has(edge));
  if (doubtful.length === 0) return [];
  const marks = [...new Set(doubtful.map((edge) => pool.doubtfulEdges?.get(edge)))].slice(0, 8);
  const { link } = wordsFor(options);
  const names = edgeRecords(pool, doubtful).map(
    ({ source, target }) => `${source} ${link} ${target}`,
  );
  const doubt = advice`this uses ${listed(names, 5)}, where the pool has ${marks.join(" or ")}. If that means "not possible", give ${setTo("noEdge", marks)}. If it is a real weight, ${setTo("noEdge", [])} says so.`;
  return [finding("warning", "DOUBTFUL_EDGE", doubt)];
}

/**
 * Warns of a participants file that has only budgets. A matching does not use budgets, so the
 * numbers may have been meant as capacities.
 */
export function doubtBudgets({ budgetFiles }: Situation): Finding[] {
  return budgetFiles.map((file) => {
    const remedy = { ...fillIn("columns", { capacity: "HEADING" }), file };
    const doubt = advice`${file}: it gives only budgets of tests, which a matching does not use. If the numbers are capacities, give ${remedy}.`;
    return finding("warning", "UNUSED_COLUMN", doubt, { file });
  });
}

/** Warns of participants who get fewer matches than their minimum, and says how many they get. */
export function warnOfShortfall(
  { graph, options }: Situation,
  { short = [], edges }: FinalMatching,
): Finding[] {
  if (short.length === 0) return [];
  const loads = degrees(graph, edges);
  const rows = new Map(options.participants?.map((own) => [own.vertex, own]));
  const limitOf = (label: Label, name: "minimum" | "capacity"): number =>
    rows.get(label)?.[name] ?? options[name] ?? 1;
  const names = short.map(
    (label) => `${label} (${loads[graph.vertexOf(label)]} of ${limitOf(label, "minimum")})`,
  );
  const cramped = short.find((label) => limitOf(label, "minimum") > limitOf(label, "capacity"));
  const cause =
    cramped === undefined
      ? "No matching comes closer to the minimums."
      : `The capacity of ${cramped} is only ${limitOf(cramped, "capacity")}, so raise that too.`;
  return [
    finding("warning", "BELOW_MINIMUM", `short of their minimum: ${listed(names)}. ${cause}`),
  ];
}
