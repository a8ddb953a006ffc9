import type { Holdings } from "./holdings.js";

/** Gives a row a column by Dijkstra's search to the nearest free one, in O(columns²) at most. */
export class PathSearch {
  /** How many cells have been read. */
  work = 0;
  readonly #holdings: Holdings;
  /** Per column: when the search reaches it, and from which row. */
  readonly #times: Float64Array;
  readonly #arrivals: Int32Array;
  /** The columns, of which those that the search has passed come last. */
  readonly #order: Int32Array;

  constructor(holdings: Holdings) {
    const columnCount = holdings.prices.length;
    this.#holdings = holdings;
    this.#times = new Float64Array(columnCount);
    this.#arrivals = new Int32Array(columnCount);
    this.#order = new Int32Array(columnCount);
  }

  run(root: number): void {
    const { rows, prices, holders, columns } = this.#holdings;
    const times = this.#times.fill(Infinity);
    const order = this.#order;
    for (let column = 0; column < order.length; column++) order[column] = column;
    let open = order.length;
    let column = this.#scan(root, 0, open--);
    while (holders[column] !== -1) {
      const row = holders[column];
      column = this.#scan(row, times[column] + (rows[row][column] - prices[column]), open--);
    }

    for (let index = open; index < order.length; index++) {
      prices[order[index]] += times[column] - times[order[index]];
    }
    while (column !== -1) {
      const row = this.#arrivals[column];
      const released = columns[row];
      holders[column] = row;
      columns[row] = column;
      column = released;
    }
  }

  /** Offers a row to the first `open` columns, and returns the nearest, which it moves behind them. */
  #scan(row: number, offset: number, open: number): number {
    const { rows, prices, holders } = this.#holdings;
    const cells = rows[row];
    const times = this.#times;
    const arrivals = this.#arrivals;
    const order = this.#order;
    let earliest = Infinity;
    let nearest = 0;
    for (let index = 0; index < open; index++) {
      const column = order[index];
      let time = offset - (cells[column] - prices[column]);
      if (time < times[column]) {
        times[column] = time;
        arrivals[column] = row;
      } else {
        time = times[column];
      }
      if (time > earliest || (time === earliest && holders[column] !== -1)) continue;
      earliest = time;
      nearest = index;
    }
    this.work += open;
    const column = order[nearest];
    order[nearest] = order[open - 1];
    order[open - 1] = column;
    return column;
  }
}
