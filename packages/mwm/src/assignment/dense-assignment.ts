import type { EdgeList } from "../edge-list.js";

/** How many times a row may bid, on average, before the searches take over. */
const BIDS_PER_ROW = 4;
/** In passes over the matrix: about what the general solver takes on a hard one. */
const MAX_PASSES = 100;

/**
 * Gives each row of a matrix its own column, at the greatest total, by the method of Jonker and
 * Volgenant. There are at least as many columns as rows, and the cells are whole numbers. A cell of 0
 * is as good as no column, so forbidden cells need no care.
 *
 * Each column has a price, and a row holds a column of the greatest profit: its cell less the price.
 * If some columns will stay free, a price is never negative, and is 0 while its column is free.
 */
export class DenseAssignment {
  readonly #cells: Float64Array;
  readonly #rowCount: number;
  readonly #columnCount: number;
  readonly #prices: Float64Array;
  /** Per column: its row, or -1. */
  readonly #holders: Int32Array;
  /** Per row: its column, or -1. */
  readonly #holdings: Int32Array;
  /** Per column: when a search reaches it, and from which row. */
  readonly #times: Float64Array;
  readonly #arrivals: Int32Array;
  /** The columns, of which those that a search has passed come last. */
  readonly #order: Int32Array;
  #work = 0;

  constructor(cells: Float64Array, rowCount: number, columnCount: number) {
    this.#cells = cells;
    this.#rowCount = rowCount;
    this.#columnCount = columnCount;
    this.#prices = new Float64Array(columnCount);
    this.#holders = new Int32Array(columnCount).fill(-1);
    this.#holdings = new Int32Array(rowCount).fill(-1);
    this.#times = new Float64Array(columnCount);
    this.#arrivals = new Int32Array(columnCount);
    this.#order = new Int32Array(columnCount);
  }

  /** Lists the positive cells that are chosen. Returns false if the searches grow too long. */
  solve(chosen: EdgeList): boolean {
    if (this.#rowCount === this.#columnCount) this.#priceByBestCells();
    let bids = 0;
    for (let row = 0; row < this.#rowCount; row++) {
      bids += BIDS_PER_ROW;
      for (let bidder = row; bidder !== -1 && bids > 0; bids--) bidder = this.#bid(bidder);
    }
    for (let row = 0; row < this.#rowCount; row++) {
      if (this.#work > MAX_PASSES * this.#cells.length) return false;
      if (this.#holdings[row] === -1) this.#search(row);
    }
    for (let row = 0; row < this.#rowCount; row++) {
      const cell = row * this.#columnCount + this.#holdings[row];
      if (this.#cells[cell] > 0) chosen.push(cell);
    }
    return true;
  }

  #priceByBestCells(): void {
    const cells = this.#cells;
    const prices = this.#prices;
    for (let first = 0; first < cells.length; first += prices.length) {
      for (let column = 0; column < prices.length; column++) {
        if (cells[first + column] > prices[column]) prices[column] = cells[first + column];
      }
    }
  }

  /**
   * Takes a row's best column, and raises its price until the second best is as good. Returns the row
   * that has lost it and should bid next, or -1.
   */
  #bid(row: number): number {
    const cells = this.#cells;
    const prices = this.#prices;
    const holders = this.#holders;
    const first = row * prices.length;
    let best = -Infinity;
    let second = -Infinity;
    let choice = 0;
    for (let column = 0; column < prices.length; column++) {
      const profit = cells[first + column] - prices[column];
      if (profit < second) continue;
      second = Math.min(profit, best);
      if (profit > best || (profit === best && holders[choice] !== -1)) {
        best = profit;
        choice = column;
      }
    }
    const loser = holders[choice];
    // Among equals nothing is gained by taking it.
    if (loser !== -1 && best === second) return -1;
    if (loser !== -1) this.#holdings[loser] = -1;
    if (second > -Infinity) prices[choice] += best - second;
    holders[choice] = row;
    this.#holdings[row] = choice;
    return loser;
  }

  /** Dijkstra's search from a row to the nearest free column. */
  #search(root: number): void {
    const prices = this.#prices;
    const times = this.#times.fill(Infinity);
    const order = this.#order;
    for (let column = 0; column < order.length; column++) order[column] = column;
    let open = order.length;
    let column = this.#scan(root, 0, open--);
    while (this.#holders[column] !== -1) {
      const row = this.#holders[column];
      const profit = this.#cells[row * prices.length + column] - prices[column];
      column = this.#scan(row, times[column] + profit, open--);
    }

    for (let index = open; index < order.length; index++) {
      prices[order[index]] += times[column] - times[order[index]];
    }
    while (column !== -1) {
      const row = this.#arrivals[column];
      const released = this.#holdings[row];
      this.#holders[column] = row;
      this.#holdings[row] = column;
      column = released;
    }
  }

  /** Offers a row to the first `open` columns, and returns the nearest, which it moves behind them. */
  #scan(row: number, offset: number, open: number): number {
    const cells = this.#cells;
    const prices = this.#prices;
    const times = this.#times;
    const order = this.#order;
    const first = row * prices.length;
    let earliest = Infinity;
    let nearest = 0;
    for (let index = 0; index < open; index++) {
      const column = order[index];
      let time = offset - (cells[first + column] - prices[column]);
      if (time < times[column]) {
        times[column] = time;
        this.#arrivals[column] = row;
      } else {
        time = times[column];
      }
      if (time > earliest || (time === earliest && this.#holders[column] !== -1)) continue;
      earliest = time;
      nearest = index;
    }
    this.#work += open;
    const column = order[nearest];
    order[nearest] = order[open - 1];
    order[open - 1] = column;
    return column;
  }
}
