import { type Edge, Graph } from "@stochmatch/graph";

const SPOKES = 4;

/**
 * A graph on which the non-crucial edges matter, and Lemma 11's bound is tight. `rungs` is a
 * multiple of 4.
 *
 * Its two rows are joined by sure edges that weigh less the more they slant. Hubs, which are worth
 * more, each take one of four far-apart vertices of a row, all equally likely. That is a load of 1,
 * where a scheme keeps no more than it promises. The vertices left over pair off in order, so whom
 * one gets depends on all the hubs, and is spread over about √rungs neighbours.
 */
export function ladder(rungs: number): Graph {
  const level = 100 * rungs ** 2;
  const hubCount = rungs / SPOKES;
  const edges: Edge[] = [];
  for (const row of ["left", "right"]) {
    for (let rung = 0; rung < rungs; rung++) {
      const [hub, spoke] = [rung % hubCount, Math.floor(rung / hubCount)];
      // A hub takes the first of its ranks that exists. Each hub ranks its spokes from another start.
      const rank = (spoke + hub) % SPOKES;
      const weight = level + ((SPOKES - rank) * level) / 20;
      edges.push({
        source: `${row} hub ${hub}`,
        target: `${row} ${rung}`,
        weight,
        probability: 1 / (SPOKES - rank),
      });
    }
  }
  const reach = Math.ceil(1.5 * Math.sqrt(rungs));
  for (let left = 0; left < rungs; left++) {
    for (
      let right = Math.max(0, left - reach);
      right <= Math.min(rungs - 1, left + reach);
      right++
    ) {
      edges.push({
        source: `left ${left}`,
        target: `right ${right}`,
        weight: level - (left - right) ** 2,
      });
    }
  }
  return Graph.fromEdges(edges);
}
