/** Whole numbers, in the narrowest array that holds them. */
export type Cells = Int32Array | Float64Array;

/**
 * Which row of a matrix holds which column, and the columns' prices. A row's profit from a column is
 * its cell less the price. There are at least as many columns as rows.
 *
 * The assignment is best when every row holds a column of its greatest profit, and no free column has
 * a higher price than one that is held.
 */
export class Holdings {
  readonly rows: Cells[];
  readonly prices: Float64Array;
  /** Per column: its row, or -1. */
  readonly holders: Int32Array;
  /** Per row: its column, or -1. */
  readonly columns: Int32Array;
  /** No profit is greater, so that a row need not look further once it has found this much. */
  ceiling = Infinity;

  constructor(rows: Cells[], columnCount: number) {
    this.rows = rows;
    this.prices = new Float64Array(columnCount);
    this.holders = new Int32Array(columnCount).fill(-1);
    this.columns = new Int32Array(rows.length).fill(-1);
  }

  /** Prices each column at its greatest cell. Only for a matrix that will leave no column free. */
  priceAtBestCells(): void {
    for (const cells of this.rows) raiseTo(this.prices, cells);
    this.ceiling = 0;
  }

  /** Returns the row that loses the column, or -1. */
  give(column: number, row: number): number {
    const loser = this.holders[column];
    if (loser !== -1) this.columns[loser] = -1;
    this.holders[column] = row;
    this.columns[row] = column;
    return loser;
  }

  /** Frees every column, and lowers all prices alike so that they stay small enough to be exact. */
  restart(): void {
    const least = this.prices.reduce((low, price) => Math.min(low, price));
    for (let column = 0; column < this.prices.length; column++) this.prices[column] -= least;
    this.holders.fill(-1);
    this.columns.fill(-1);
  }
}

function raiseTo(prices: Float64Array, cells: Cells): void {
  for (let column = 0; column < cells.length; column++) {
    if (cells[column] > prices[column]) prices[column] = cells[column];
  }
}
