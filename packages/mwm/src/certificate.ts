import type { Blossoms } from "./core/blossoms.js";
import type { Objective } from "./objective.js";
import type { WeightGrid } from "./weight-grid.js";

/**
 * A set of vertices in a {@link Certificate}: its own vertices and those of its children. Its dual
 * covers the edges inside it. Without capacities it has an odd number of vertices.
 *
 * @category Check an answer
 */
export interface CertificateBlossom {
  /** The set's dual, z. */
  readonly dual: number;
  /** The vertices that are in no child. */
  readonly vertices: number[];
  /** The blossoms directly inside this one, as positions later in the certificate's list. */
  readonly children: number[];
  /**
   * Only with capacities above 1, where the dual also covers the matched edges that leave the set.
   * For this edge, if it leaves the set, the rule is reversed. It is -1 if there is no such edge.
   */
  readonly exception?: number;
}

/**
 * A solution of the dual program, in the units of the weights, that proves a matching optimal.
 * {@link verifyCertificate} checks it.
 *
 * @category Check an answer
 */
export interface Certificate {
  /** What the matching is optimal for. */
  readonly objective: Objective;
  /**
   * The duals are for the weights plus this, or where the least weight is best, for this less the weights.
   * It is large enough that more edges always win, and 0 for `max-weight`.
   */
  readonly bonus: number;
  /** Each vertex's dual, y. */
  readonly vertexDuals: number[];
  /** The odd sets, each before those inside it. */
  readonly blossoms: CertificateBlossom[];
}

/** The duals as a matcher finds them: in half units. */
export type Duals = Pick<Certificate, "vertexDuals" | "blossoms">;

export function toCertificate(duals: Duals, grid: WeightGrid, objective: Objective): Certificate {
  return {
    objective,
    bonus: grid.toWeight(grid.bonus),
    vertexDuals: duals.vertexDuals.map((dual) => grid.toWeight(dual / 2)),
    blossoms: duals.blossoms.map((set) => ({ ...set, dual: grid.toWeight(set.dual / 2) })),
  };
}

export function readDuals(state: Blossoms, vertexCount: number): Duals {
  const { leaders, outermost, firstChildren, nextSiblings } = state;
  const vertexDuals: number[] = [];
  const nodes: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertexDuals.push(state.dualOf(vertex));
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
    blossoms.push({ dual: state.nodeDuals[node], vertices, children });
  }
  return { vertexDuals, blossoms };
}
