import type { Graph, Label } from "@stochmatch/graph";
import { advice, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import type { Findings, NamingOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";

const AMBIGUOUS = -2;

/** Finds a pool's vertices by their labels as they come back from a spreadsheet. */
export class VertexFinder {
  readonly #graph: Graph;
  /** Labels as harmless changes leave them. Built only if one is not found as it stands. */
  #altered: Map<string, number> | undefined;
  /** Labels without the side that may stand before them. Built only if it is needed. */
  #bareNames: Set<string> | undefined;

  /** The names of those who have withdrawn: by vertex, or by their text if the pool lacks them. */
  readonly #withdrawn = new Map<number | string, Label>();
  readonly #passedOver: Label[] | undefined;

  constructor(graph: Graph, { without }: NamingOptions = {}) {
    this.#graph = graph;
    this.#passedOver = without && [];
    for (const label of without ?? []) {
      const vertex = this.find(String(label));
      this.#withdrawn.set(vertex === -1 ? canonical(String(label)) : vertex, label);
    }
  }

  /** The rows that `passesOver` has counted, as a part of a reader's result. */
  get findings(): Pick<Findings, "passedOver"> {
    return this.#passedOver ? { passedOver: this.#passedOver } : {};
  }

  /** Whether a row with this name is to be left out, as that participant has withdrawn. */
  passesOver(text: string, side = ""): boolean {
    if (this.#withdrawn.size === 0) return false;
    const vertex = this.find(text, side);
    const keys = [canonical(`${side}:${text}`), vertex === -1 ? canonical(text) : vertex];
    const label = keys.map((key) => this.#withdrawn.get(key)).find((found) => found !== undefined);
    if (label !== undefined) this.#passedOver?.push(label);
    return label !== undefined;
  }

  /** Whether the pool has this name, on any side, or has had it. */
  readonly knows = (text: string): boolean => {
    this.#bareNames ??= new Set(
      Array.from({ length: this.#graph.vertexCount }, (_, vertex) =>
        String(this.#graph.label(vertex)).replace(/^[^#:]*:/, ""),
      ),
    );
    return this.#bareNames.has(text) || this.#withdrawn.has(canonical(text));
  };

  /** The vertex, or -1. `side` is the heading that `bipartite` may have put before the label. */
  find(text: string, side = ""): number {
    for (const label of [`${side}:${text}`, text]) {
      const vertex = this.#graph.vertexOf(label);
      if (vertex !== -1) return vertex;
    }
    this.#altered ??= this.#indexAltered();
    return Math.max(-1, this.#altered.get(canonical(text)) ?? -1);
  }

  /** Why a label was not found, and what to do. */
  explain(text: string): Wording {
    if (text === "") return "the name is missing.";
    const near = this.nearMiss(text);
    const doubt = near === undefined ? "" : ` Did a spreadsheet change ${quote(near)}?`;
    return advice`${quote(text)} is not in the pool.${doubt} If they have left, give ${setTo("without", [text])}.`;
  }

  /** A label that `text` may have been meant for. It is named but never taken: 007 is not 7. */
  nearMiss(text: string): string | undefined {
    const graph = this.#graph;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const label = String(graph.label(vertex));
      const forms = [label, label.slice(label.indexOf(":") + 1)];
      if (
        forms.some(
          (form) => form.toLowerCase() === text.toLowerCase() || Number(form) === Number(text),
        )
      )
        return label;
    }
    return undefined;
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

/** A label without the harmless changes that a spreadsheet may make to it. */
export function canonical(label: string): string {
  return label
    .replace(/\r\n?/g, "\n")
    .replace(/[‘’]/g, "'")
    .replace(/\u00a0/g, " ")
    .trim()
    .normalize();
}
