import type { Graph } from "@stochmatch/graph";
import { areOneEditApart } from "@stochmatch/graph/internal";
import { unguard } from "../cells/formula-guard.js";
import { canonical, conversionKeys, looksConverted, looseKey, serialOf } from "./name-keys.js";

// Finds a participant by a name that has been through a spreadsheet or been typed again. A harmless
// change, such as accents garbled by the wrong encoding, is accepted. A change that could mean
// someone else, such as 7 for 007 or a typing error, is only offered as a suggestion.

const AMBIGUOUS = -2;
const indexes = new WeakMap<Graph, NameIndex>();

/** The index is cached for each graph, so that it is not rebuilt for every unknown name. */
export function nameIndexOf(graph: Graph): NameIndex {
  const index = indexes.get(graph) ?? new NameIndex(graph);
  indexes.set(graph, index);
  return index;
}

/**
 * Indexes a graph's labels by the altered forms in which they may come back from a spreadsheet.
 * Each lookup table is built when it is first needed.
 */
export class NameIndex {
  /** Maps a number that the pool's workbook stores to the label that it shows, as 7 to `007`. */
  readonly aliases = new Map<string, string>();
  readonly #graph: Graph;
  #altered: Map<string, number> | undefined;
  #bare: Set<string> | undefined;
  #similar: Map<string, string> | undefined;
  #byHalf: Map<string, string[]> | undefined;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** The vertex whose label is `text`, exactly or after a harmless change. Returns -1 if none. */
  find(text: string): number {
    const vertex = this.#graph.vertexOf(text);
    if (vertex !== -1) return vertex;
    this.#altered ??= this.#indexAltered();
    return Math.max(-1, this.#altered.get(canonical(text)) ?? -1);
  }

  /** Whether the graph has this name, on any side. */
  has(text: string): boolean {
    this.#bare ??= new Set(Array.from(this.#labels(), withoutSide));
    return this.#bare.has(text);
  }

  /**
   * A label that differs from `text` only in its format. It is only ever suggested, because 007 and
   * 7 may be different participants.
   */
  nearMiss(text: string): string | undefined {
    if (!this.#similar) {
      this.#similar = new Map();
      for (const label of this.#labels().reverse()) {
        const name = withoutSide(label);
        for (const key of [looseKey(label), looseKey(name), ...conversionKeys(name).map(marked)])
          this.#similar.set(key, label);
      }
    }
    const keys = [
      looseKey(text),
      ...(looksConverted(text) ? conversionKeys(text).map(marked) : []),
    ];
    const near = keys.map((key) => this.#similar?.get(key)).find((label) => label !== undefined);
    // Two different dates are not suggested for each other.
    return near !== undefined && looksConverted(withoutSide(near)) && looseKey(near) !== keys[0]
      ? undefined
      : near;
  }

  /**
   * A near miss, or else a label that is one typing error away from `text`. Another member of a
   * numbered series does not count, so `P7` is not suggested for `P8`.
   */
  slipFor(text: string): string | undefined {
    if (!this.#byHalf) {
      this.#byHalf = new Map();
      for (const label of this.#labels()) {
        for (const key of halvesOf(withoutSide(label))) {
          if (!this.#byHalf.get(key)?.push(label)) this.#byHalf.set(key, [label]);
        }
      }
    }
    const typed = looseKey(text);
    const isClose = (label: string): boolean => {
      const meant = looseKey(withoutSide(label));
      return Math.max(typed.length, meant.length) > 3 && areOneEditApart(typed, meant);
    };
    return (
      this.nearMiss(text) ??
      halvesOf(text)
        .flatMap((key) => this.#byHalf?.get(key) ?? [])
        .find(isClose)
    );
  }

  #labels(): string[] {
    const graph = this.#graph;
    return Array.from({ length: graph.vertexCount }, (_, vertex) => String(graph.label(vertex)));
  }

  #indexAltered(): Map<string, number> {
    const index = new Map<string, number>();
    const legacy = new TextDecoder("windows-1252");
    const encoder = new TextEncoder();
    this.#labels().forEach((label, vertex) => {
      // A spreadsheet may drop the formula guard, or open UTF-8 as if it were Windows-1252.
      const forms = [label, unguard(label)];
      if (/[^ -~]/.test(label)) forms.push(legacy.decode(encoder.encode(label), { stream: true }));
      for (const form of new Set(forms.map(canonical))) {
        index.set(form, index.has(form) ? AMBIGUOUS : vertex);
      }
    });
    return index;
  }
}

/** A label without the side that may stand before it, as in `reviewer:1`. */
export function withoutSide(label: string): string {
  return label.replace(/^[^#:]*:/, "");
}

/** Prefixes a key from `conversionKeys`, so that it cannot collide with the key of a name. */
function marked(key: string): string {
  return `\0${key}`;
}

/**
 * Gives one key for a name's start and one for its end. A single typing error usually leaves one of
 * the two unchanged, so only names that share a key need to be compared.
 */
function halvesOf(name: string): string[] {
  const [key, serial] = [looseKey(name), serialOf(name)];
  return [`${serial}<${key.slice(0, 2)}`, `${serial}>${key.slice(-1)}`];
}
