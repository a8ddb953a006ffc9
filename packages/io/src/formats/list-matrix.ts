import { counted, quote } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { NumberReader, type NumberSink, readingsOf } from "../cells/number-reader.js";
import { filledWidth, isMissing, type Sheet } from "../cells/sheet.js";
import { isNoEdge, isRuledOut, markIn } from "../reading/no-edge.js";
import type { MatrixReading } from "../reading/read-matrix.js";
import { forEachMatrixRow } from "../reading/read-matrix.js";
import { chanceSink } from "./list-values.js";

/** A matrix's cells as edges, together with the capacities and axes that the matrix gives. */
export interface MatrixCells {
  /** A row for each cell that is an edge, with the cell's value for its weight. */
  readonly list: EdgeList;
  /** Whether every cell off the diagonal is an edge. */
  readonly isFull?: boolean;
  readonly capacities?: ReadonlyMap<string, number>;
  readonly axes?: PoolContent["axes"];
}

export function listMatrix(
  sheet: Sheet,
  reading: MatrixReading,
  holds: "weights" | "probabilities",
  options: PoolOptions,
  diagnostics: Diagnostics,
): MatrixCells {
  const { layout, capacityRow, capacityColumn, isTransposed } = reading;
  const { header, margin, width } = layout;
  const list = new EdgeList(diagnostics);
  const [sources, targets] = [reading.rows, reading.columns].map((labels) =>
    labels.map((label) => (label === undefined ? -1 : list.vertex(label))),
  );
  const numbers = new NumberReader(options, sheet, diagnostics);
  const store = (value: number, row: number): void => {
    list.weights[row] = value;
  };
  const arePercent = options.percent || (header?.corner.includes("%") ?? false);
  const sink: NumberSink = holds === "weights" ? store : chanceSink(arePercent, diagnostics, store);
  const noun = holds === "weights" ? "weight" : "probability";

  const capacities = new Map<string, number>();
  const readCapacity = (vertex: number, cell: string, line: number): void => {
    if (vertex === -1 || isMissing(cell)) return;
    const capacity = readingsOf(cell).find((value) => Number.isSafeInteger(value) && value >= 0);
    if (capacity !== undefined) capacities.set(list.labels[vertex], capacity);
    else
      diagnostics.report(`the capacity ${quote(cell)} is not a whole number of 0 or more.`, line);
  };

  let isFull = true;
  const readCell = (source: number, target: number, cell: string, line: number): void => {
    const mark = markIn(cell);
    // Among probabilities, 0 and 1 are real values, even if they mean "no edge" among the weights.
    const isOut = isRuledOut(cell, options) && (holds === "weights" || !/^[01]/.test(cell));
    if (isOut || isNoEdge(cell) || mark === false) {
      isFull = false;
      return;
    }
    const row = isTransposed
      ? list.add(target, source, 1, line)
      : list.add(source, target, 1, line);
    if (mark === undefined) numbers.read(noun, cell, row, line, sink);
  };

  const used = Array.from({ length: margin + width }, (_, column) => column);
  let row = -1;
  forEachMatrixRow(sheet, layout, options, (cells, line) => {
    const source = sources[++row];
    const fault = sheet.faultIn(cells, line, used);
    // A space-separated file cannot show an empty cell, so in a short row the values may have
    // slipped into the wrong columns.
    const isCut = sheet.isSpaced && cells.length < margin + width;
    if (fault) diagnostics.report(fault, line);
    else if (isCut || filledWidth(cells) > margin + width) {
      const found = counted(cells.length - margin, "value");
      diagnostics.report(`this row has ${found} for ${width} columns. Write NA for no edge.`, line);
    } else {
      targets.forEach((target, column) => {
        const cell = cells[margin + column] ?? "";
        if (row === capacityRow) readCapacity(target, cell, line);
        else if (column === capacityColumn) readCapacity(source, cell, line);
        // A cell that joins a participant to themselves is not an edge, whatever it holds.
        else if (source !== -1 && target !== -1 && source !== target)
          readCell(source, target, cell, line);
      });
    }
  });
  numbers.finish();
  diagnostics.throwIfAny();
  const axes = [sources, targets].map((vertices) => vertices.filter((vertex) => vertex !== -1));
  return { list, isFull, axes, ...(capacities.size > 0 && { capacities }) };
}
