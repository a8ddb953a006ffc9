// A hash table from labels to vertex numbers, which keeps reading a large pool fast. It uses linear
// probing in one typed array. A short ASCII label is packed into the slot itself, so finding it
// needs no comparison of strings.

/** A slot is the two halves of a key, then a label's number plus one, and one number that is not used. */
const SLOT = 4;
/** A label of up to this many ASCII characters is its own key. */
const SHORT = 8;
/** A full table needs more probes, but those are side by side, and more of it stays in the cache. */
const MAX_LOAD = 0.8;

/**
 * Numbers labels in the order in which they first come. A large pool looks up millions, and with a `Map`
 * each lookup waits for memory several times. Here a short label is found with one wait.
 */
export class LabelNumbers {
  readonly labels: string[] = [];
  #slots = new Int32Array(64 * SLOT);
  /** The key of the label that was looked up last. The second half is negative if the key is only a hash. */
  #first = 0;
  #second = 0;

  /** A label's number, or -1. */
  find(label: string): number {
    return this.#slots[this.#slotOf(label) + 2] - 1;
  }

  /** Gives a new label the next number. */
  add(label: string): number {
    if (SLOT * this.labels.length >= MAX_LOAD * this.#slots.length) {
      this.#slots = new Int32Array(2 * this.#slots.length);
      for (const [number, known] of this.labels.entries()) this.#store(known, number);
    }
    this.#store(label, this.labels.length);
    return this.labels.push(label) - 1;
  }

  #store(label: string, number: number): void {
    const slot = this.#slotOf(label);
    this.#slots[slot] = this.#first;
    this.#slots[slot + 1] = this.#second;
    this.#slots[slot + 2] = number + 1;
  }

  /** The slot that has the label, or else the free one where it belongs. */
  #slotOf(label: string): number {
    let first = 0;
    let second = 0;
    let isShort = label.length <= SHORT;
    for (let index = 0; isShort && index < label.length; index++) {
      const code = label.charCodeAt(index);
      isShort = code > 0 && code < 0x80;
      if (index < 4) first = (first << 7) | code;
      else second = (second << 7) | code;
    }
    if (!isShort) {
      second = ~label.length;
      for (let index = 0; index < label.length; index++)
        first = mix(first ^ label.charCodeAt(index));
    }
    this.#first = first;
    this.#second = second;

    const slots = this.#slots;
    const mask = slots.length - SLOT;
    for (let slot = mix(mix(first) ^ second) & mask; ; slot = (slot + SLOT) & mask) {
      if (slots[slot + 2] === 0) return slot;
      const hasKey = slots[slot] === first && slots[slot + 1] === second;
      if (hasKey && (isShort || this.labels[slots[slot + 2] - 1] === label)) return slot;
    }
  }
}

function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
