import { bipartition, type Graph, StochmatchError } from "@stochmatch/graph";

const SHOWN_VERTICES = 15;

/** 0 or 1 for each vertex, for a scheme that needs a bipartite graph. */
export function requireSides(graph: Graph, schemeName: string): Uint8Array {
  const answer = bipartition(graph);
  if (answer.bipartite) return answer.sides;
  const { oddCycle } = answer;
  const labels = oddCycle.slice(0, SHOWN_VERTICES).map((v) => JSON.stringify(graph.label(v)));
  const rest = oddCycle.length > SHOWN_VERTICES ? `, ... (${oddCycle.length} vertices)` : "";
  throw new StochmatchError(
    "NOT_BIPARTITE",
    `The scheme ${schemeName} needs a bipartite graph, but this one has the odd cycle ` +
      `${labels.join(", ")}${rest}. MacRury and Ma's general scheme takes any graph.`,
  );
}
