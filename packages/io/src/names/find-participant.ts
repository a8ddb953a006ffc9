import type { Graph, Label } from "@stochmatch/graph";
import { nameIndexOf } from "./name-index.js";
import { VertexFinder } from "./vertex-finder.js";

/**
 * The result of looking up a participant by name.
 *
 * @category Read results and participants
 */
export interface FoundParticipant {
  /** The graph's own label, if the graph has the name. */
  readonly label?: Label;
  /** Otherwise, a label that may have been meant. */
  readonly nearMiss?: string;
}

/**
 * Looks up a name in the same way as the readers of tables do.
 *
 * @category Read results and participants
 */
export function findParticipant(graph: Graph, name: string): FoundParticipant {
  const vertex = new VertexFinder({ graph }).find(name);
  return vertex === -1
    ? { nearMiss: nameIndexOf(graph).nearMiss(name) }
    : { label: graph.label(vertex) };
}
