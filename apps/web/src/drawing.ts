export type EdgeLook = "unplanned" | "planned" | "passed" | "failed" | "matched" | "highlighted";
export type VertexLook = "plain" | "faint" | "matched" | "highlighted";

/** A picture of a graph, as the worker makes it and the page shows it. */
export interface Drawing {
  /** The same for drawings with the same vertices in the same places. */
  readonly layout: string;
  readonly isDirected?: boolean;
  /** Whether names show without zooming in. */
  readonly hasNames?: boolean;
  readonly vertices: readonly {
    id: number;
    label: string;
    x: number;
    y: number;
    look: VertexLook;
  }[];
  readonly edges: readonly {
    id: number;
    source: number;
    target: number;
    look: EdgeLook;
    label?: string;
  }[];
}
