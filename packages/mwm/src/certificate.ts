import type { Blossoms } from "./core/blossoms.js";
import type { Objective } from "./objective.js";
import type { WeightGrid } from "./weight-grid.js";

/** An odd set of vertices in a {@link Certificate}: its own vertices and those of its children. */
export interface CertificateBlossom {
  /** The set's dual, z. */
  readonly dual: number;
  /** The vertices that are in no child. */
  readonly vertices: number[];
  /** The blossoms directly inside this one, as positions later in the certificate's list. */
  readonly children: number[];
}

/**
 * A solution of the dual program, in the units of the weights, that proves a matching optimal.
 * {@link verifyCertificate} checks it.
 */
export interface Certificate {
  /** What the matching is optimal for. */
  readonly objective: Objective;
  /**
   * The duals are for the weights plus this, or with `min-weight-perfect` for this less the weights.
   * It is large enough that more edges always win, and 0 for `max-weight`.
   */
  readonly bonus: number;
  /** Each vertex's dual, y. */
  readonly vertexDuals: number[];
  /** The odd sets, each before those inside it. */
  readonly blossoms: CertificateBlossom[];
}

export function readCertificate(
  state: Blossoms,
  grid: WeightGrid,
  objective: Objective,
): Certificate {
  const { vertexCount, leaders, outermost, firstChildren, nextSiblings } = state;
  const vertexDuals: number[] = [];
  const nodes: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertexDuals.push(grid.toWeight(state.dualOf(vertex) / 2));
    if (leaders[vertex] === vertex && outermost[vertex] !== vertex) nodes.push(outermost[vertex]);
  }

  const blossoms: CertificateBlossom[] = [];
  for (const node of nodes) {
    const vertices: number[] = [];
    const children: number[] = [];
    let child = firstChildren[node];
    do {
      if (child < vertexCount) vertices.push(child);
      else children.push(nodes.push(child) - 1);
      child = nextSiblings[child];
    } while (child !== firstChildren[node]);
    blossoms.push({ dual: grid.toWeight(state.nodeDuals[node] / 2), vertices, children });
  }
  return { objective, bonus: grid.toWeight(grid.bonus), vertexDuals, blossoms };
}
