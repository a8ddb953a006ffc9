import type { Graph } from "@stochmatch/graph";
import { quote } from "./file-error.js";
import { unguard } from "./table/formula-guard.js";

const AMBIGUOUS = -2;

/** Finds a pool's vertices by their labels as they come back from a spreadsheet. */
export class VertexFinder {
  readonly #graph: Graph;
  /** Labels as harmless changes leave them. Built only if one is not found as it stands. */
  #altered: Map<string, number> | undefined;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** The vertex, or -1. `side` is the heading that `--bipartite` may have put before the label. */
  find(text: string, side = ""): number {
    for (const label of [`${side}:${text}`, text]) {
      const vertex = this.#graph.vertexOf(label);
      if (vertex !== -1) return vertex;
    }
    this.#altered ??= this.#indexAltered();
    return Math.max(-1, this.#altered.get(canonical(text)) ?? -1);
  }

  /** Why a label was not found. A near miss is named but never taken: 007 is not 7. */
  explain(text: string): string {
    if (text === "") return "the name is missing.";
    const graph = this.#graph;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const label = String(graph.label(vertex));
      if (label.toLowerCase() === text.toLowerCase() || Number(label) === Number(text)) {
        return `${quote(text)} is not in the pool. Did a spreadsheet change ${quote(label)}?`;
      }
    }
    return `${quote(text)} is not in the pool.`;
  }

  #indexAltered(): Map<string, number> {
    const index = new Map<string, number>();
    const legacy = new TextDecoder("windows-1252");
    const encoder = new TextEncoder();
    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      const label = String(this.#graph.label(vertex));
      // A spreadsheet may drop the formula guard, or open UTF-8 as if it were Windows-1252.
      const forms = [label, unguard(label)];
      if (/[^ -~]/.test(label)) forms.push(legacy.decode(encoder.encode(label), { stream: true }));
      for (const form of new Set(forms.map(canonical))) {
        index.set(form, index.has(form) ? AMBIGUOUS : vertex);
      }
    }
    return index;
  }
}

function canonical(label: string): string {
  return label
    .replace(/\r\n?/g, "\n")
    .replace(/[‘’]/g, "'")
    .replace(/\u00a0/g, " ")
    .trim()
    .normalize();
}
