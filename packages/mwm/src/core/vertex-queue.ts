/** Vertices that wait their turn, first in and first out. None waits twice at once. */
export class VertexQueue {
  size = 0;
  /** Per vertex: 1 while it waits. */
  readonly isWaiting: Uint8Array;
  readonly #ring: Int32Array;
  #front = 0;
  #back = 0;

  constructor(vertexCount: number) {
    this.isWaiting = new Uint8Array(vertexCount);
    this.#ring = new Int32Array(vertexCount);
  }

  push(vertex: number): void {
    if (this.isWaiting[vertex] === 1) return;
    this.isWaiting[vertex] = 1;
    this.#ring[this.#back] = vertex;
    if (++this.#back === this.#ring.length) this.#back = 0;
    this.size++;
  }

  shift(): number {
    const vertex = this.#ring[this.#front];
    if (++this.#front === this.#ring.length) this.#front = 0;
    this.isWaiting[vertex] = 0;
    this.size--;
    return vertex;
  }

  clear(): void {
    while (this.size > 0) this.shift();
    this.#front = 0;
    this.#back = 0;
  }
}
