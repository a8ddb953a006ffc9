/** Union-find on the numbers below a size. */
export class DisjointSets {
  readonly #parents: Int32Array;

  constructor(size: number) {
    this.#parents = new Int32Array(size).map((_, item) => item);
  }

  /** The one member by which an item's set is known. */
  find(item: number): number {
    const parents = this.#parents;
    let root = item;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }

  /** The set is then known by the member that stood for `second`. */
  unite(first: number, second: number): void {
    this.#parents[this.find(first)] = this.find(second);
  }
}
