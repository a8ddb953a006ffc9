import { StochmatchError, show } from "./errors.js";

/**
 * The user's name for a vertex. The number `1` and the string `"1"` are different labels.
 *
 * @category Build a graph
 */
export type Label = string | number;

/** Gives each label a dense index, in order of first appearance. */
export class LabelIndex {
  readonly labels: Label[] = [];
  readonly #indices = new Map<Label, number>();

  /** Indexes a list in which no label may repeat. */
  static ofDistinct(labels: Iterable<Label>): LabelIndex {
    const index = new LabelIndex();
    for (const label of labels) {
      const position = index.labels.length;
      const vertex = index.intern(label, "vertex", position);
      if (vertex !== position) {
        throw new StochmatchError(
          "INVALID_LABEL",
          `Vertices ${vertex} and ${position} are both labelled ${show(label)}. List each once.`,
        );
      }
    }
    return index;
  }

  find(label: Label): number {
    return this.#indices.get(label) ?? -1;
  }

  /** The label's index, new if need be. `role` and `position` place it in an error message. */
  intern(label: Label, role: string, position: number): number {
    const known = this.#indices.get(label);
    if (known !== undefined) return known;
    if (typeof label !== "string" && !Number.isFinite(label)) {
      throw new StochmatchError(
        "INVALID_LABEL",
        `The label of ${role} ${position} is ${show(label)}. Use a string or a finite number.`,
      );
    }
    this.#indices.set(label, this.labels.length);
    return this.labels.push(label) - 1;
  }
}
