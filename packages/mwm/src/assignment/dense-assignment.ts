import type { EdgeList } from "../edge-list.js";
import { Bidding } from "./bidding.js";
import { type Cells, Holdings } from "./holdings.js";
import { PathSearch } from "./path-search.js";

// In passes over the matrix: what exact bids may cost, and what an auction is expected to.
const BID_PASSES = 3;
const SEARCH_PASSES = 120;
/** Each round of an auction has a step this many times finer than the last. */
const REFINEMENT = 6;

/**
 * Gives each row of a matrix of whole numbers its own column, at the greatest total, and lists the
 * positive cells that are chosen. A cell of 0 is as good as no column, so it may stand for a forbidden
 * one. There must be at least as many columns as rows.
 *
 * It is the method of Jonker and Volgenant: bids, and then a search for each row that is left. If the
 * searches grow long, it starts again from the prices of an auction.
 */
export function solveAssignment(
  cells: Cells,
  rowCount: number,
  columnCount: number,
  chosen: EdgeList,
): void {
  const rows: Cells[] = [];
  for (let row = 0; row < rowCount; row++)
    rows.push(cells.subarray(row * columnCount, (row + 1) * columnCount));
  let holdings = new Holdings(rows, columnCount);
  if (rowCount === columnCount) holdings.priceAtBestCells();
  // An auction works on the square of the columns, which a few rows would not repay.
  const allowance = SEARCH_PASSES * columnCount * columnCount;
  if (!settle(holdings, allowance)) {
    const idleRows = new Array<Cells>(columnCount - rowCount).fill(rows[0].map(() => 0));
    holdings = new Holdings([...rows, ...idleRows], columnCount);
    holdAuction(holdings, rangeOf(cells));
    settle(holdings, Infinity);
  }
  for (let row = 0; row < rowCount; row++) {
    const column = holdings.columns[row];
    if (rows[row][column] > 0) chosen.push(row * columnCount + column);
  }
}

function rangeOf(cells: Cells): number {
  let least = Infinity;
  let most = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] < least) least = cells[cell];
    if (cells[cell] > most) most = cells[cell];
  }
  return most - least;
}

/** Returns false if at their rate so far the searches would read more than `allowance` cells. */
function settle(holdings: Holdings, allowance: number): boolean {
  const { rows, prices, columns } = holdings;
  const bidding = new Bidding(holdings);
  let credit = 0;
  for (let row = 0; row < rows.length; row++) {
    credit += BID_PASSES * prices.length;
    let bidder = bidding.bid(row, 0);
    while (bidder !== -1 && bidding.work < credit) bidder = bidding.bid(bidder, 0);
  }
  const search = new PathSearch(holdings);
  const roots = [...rows.keys()].filter((row) => columns[row] === -1);
  for (const [done, root] of roots.entries()) {
    if (search.work * roots.length > allowance * (done + 1)) return false;
    search.run(root);
  }
  return true;
}

/** Leaves whole prices that are near the optimum, and no column held. The matrix must be square. */
function holdAuction(holdings: Holdings, range: number): void {
  const { rows } = holdings;
  for (let step = range; step > 1; ) {
    const bidding = new Bidding(holdings);
    step = Math.ceil(step / REFINEMENT);
    for (let row = 0; row < rows.length; row++) {
      for (let bidder = row; bidder !== -1; ) bidder = bidding.bid(bidder, step);
    }
    holdings.restart();
  }
}
