import type { Holdings } from "./holdings.js";

const SHORTLIST_LENGTH = 8;

/**
 * A row bids by taking its best column and raising the price until its second best is as good.
 *
 * It remembers the few columns that were best when it last looked at all. Bids only raise prices, so no
 * other column can have more profit than the least of those had then, and most bids need only the shortlist.
 */
export class Bidding {
  /** How many cells have been read. */
  work = 0;
  readonly #holdings: Holdings;
  readonly #length: number;
  /** Row `r` owns `#length` entries from `r * #length` on: columns, and its cells in them. */
  readonly #shortlists: Int32Array;
  readonly #shortCells: Float64Array;
  /** Per row: no column off its shortlist has more profit. Infinite until it has one. */
  readonly #bounds: Float64Array;
  /** Scratch: the profits of the shortlist being made, in falling order. */
  readonly #profits: Float64Array;

  constructor(holdings: Holdings) {
    const { rows, prices } = holdings;
    this.#holdings = holdings;
    this.#length = Math.min(SHORTLIST_LENGTH, prices.length);
    this.#shortlists = new Int32Array(rows.length * this.#length);
    this.#shortCells = new Float64Array(rows.length * this.#length);
    this.#bounds = new Float64Array(rows.length).fill(Infinity);
    this.#profits = new Float64Array(this.#length);
  }

  /** Bids `step` more than is needed. Returns the row that is outbid and should bid next, or -1. */
  bid(row: number, step: number): number {
    const { prices, holders } = this.#holdings;
    if (this.#bounds[row] === Infinity) this.#makeShortlist(row);
    let best = -Infinity;
    let second = -Infinity;
    let choice = 0;
    for (let entry = row * this.#length, end = entry + this.#length; entry < end; entry++) {
      const column = this.#shortlists[entry];
      const profit = this.#shortCells[entry] - prices[column];
      if (profit < second) continue;
      second = Math.min(profit, best);
      if (profit > best || (profit === best && holders[choice] !== -1)) {
        best = profit;
        choice = column;
      }
    }
    this.work += 4 * this.#length;
    if (this.#length === 1) second = best;
    if (second < this.#bounds[row] && best + step <= this.#bounds[row]) {
      this.#makeShortlist(row);
      return this.bid(row, step);
    }
    const raise = best - Math.max(second, this.#bounds[row]) + step;
    // Taking a column at the same price would go round in circles.
    if (raise === 0 && holders[choice] !== -1) return -1;
    prices[choice] += raise;
    return this.#holdings.give(choice, row);
  }

  #makeShortlist(row: number): void {
    const cells = this.#holdings.rows[row];
    const first = row * this.#length;
    this.#profits.fill(-Infinity);
    // Each row starts at another column, or under ties all would list the same few.
    this.#consider(row, row, cells.length);
    this.#consider(row, 0, row);
    for (let entry = first; entry < first + this.#length; entry++) {
      this.#shortCells[entry] = cells[this.#shortlists[entry]];
    }
    this.#bounds[row] = this.#profits[this.#length - 1];
    this.work += cells.length;
  }

  #consider(row: number, from: number, to: number): void {
    const { rows, prices, ceiling } = this.#holdings;
    const cells = rows[row];
    const profits = this.#profits;
    const shortlists = this.#shortlists;
    const first = row * this.#length;
    const last = this.#length - 1;
    let least = profits[last];
    for (let column = from; column < to && least < ceiling; column++) {
      const profit = cells[column] - prices[column];
      if (profit <= least) continue;
      let place = last;
      for (; place > 0 && profits[place - 1] < profit; place--) {
        profits[place] = profits[place - 1];
        shortlists[first + place] = shortlists[first + place - 1];
      }
      profits[place] = profit;
      shortlists[first + place] = column;
      least = profits[last];
    }
  }
}
