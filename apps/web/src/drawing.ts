export type EdgeLook = "unplanned" | "planned" | "passed" | "failed" | "matched" | "highlighted";
export type VertexLook = "plain" | "faint" | "matched" | "highlighted";

/** A small graph whose vertices have their places. */
export interface Drawing {
  /** A vertex's id is its index. */
  readonly vertices: readonly { label: string; x: number; y: number; look: VertexLook }[];
  readonly edges: readonly { source: number; target: number; look: EdgeLook; label?: string }[];
}

/** A two-sided pool with one side down the rows, and the other along the columns. */
export interface Matrix {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly cells: readonly { row: number; column: number; look: EdgeLook }[];
}
