import { advice, counted, quote, setTo } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";
import { NumberReader, type NumberSink } from "../cells/number-reader.js";
import { filledCount, filledWidth, type Sheet } from "../cells/sheet.js";
import { countUp, isNoEdge, type Layout } from "../reading/matrix-layout.js";
import { chanceSink } from "./pool-table.js";

const TOTAL = /^(?:(?:grand |row |column )?totals?|sum|average|mean)$/i;

/** An axis's participants. Where it has no names, they are numbered from 1. */
interface Axis {
  readonly names: readonly string[];
  readonly isNamed: boolean;
}

/** The cells of a matrix, each as a row of the list with the cell's value for its weight. */
export function listMatrix(
  sheet: Sheet,
  layout: Layout,
  holds: "weights" | "probabilities",
  options: PoolOptions,
  diagnostics: Diagnostics,
): EdgeList {
  const { header, nameColumn, margin, width } = layout;
  const forEachRow = (visit: (cells: readonly string[], line: number) => void): void =>
    sheet.forEachRow(layout.line, (cells, line) => {
      const isComment = options.comments !== false && /^#(?:[#\s]|$)/.test(cells[0] ?? "");
      // Without names, a row of empty cells still takes a number.
      const isRow = filledCount(cells) > 0 || (nameColumn === -1 && cells.length === width);
      if (isRow && !isComment) visit(cells, line);
    });

  const down: string[] = [];
  const lines: number[] = [];
  forEachRow((cells, line) => {
    lines.push(line);
    down.push(nameColumn === -1 ? String(lines.length) : unguard(cells[nameColumn] ?? ""));
    diagnostics.checkCounts(lines.length, 0, line);
  });
  const across =
    header?.names.map(unguard) ?? Array.from({ length: width }, (_, at) => `${at + 1}`);
  checkNames(down, "row", (index) => lines[index], diagnostics);
  checkNames(across, "column", () => header?.line ?? 0, diagnostics);
  const rows = { names: withoutTotals(down, diagnostics), isNamed: nameColumn !== -1 };
  const columns = { names: withoutTotals(across, diagnostics), isNamed: header !== undefined };

  const list = new EdgeList(diagnostics);
  const prefixes = prefixesOf(rows, columns, options, diagnostics);
  const [sources, targets] = [rows, columns].map(({ names }, axis) =>
    names.map((name) => list.vertex(prefixes[axis] + name)),
  );
  const numbers = new NumberReader(options, sheet, diagnostics);
  const store = (value: number, row: number): void => {
    list.weights[row] = value;
  };
  const arePercent = options.percent || (header?.corner.includes("%") ?? false);
  const sink: NumberSink = holds === "weights" ? store : chanceSink(arePercent, diagnostics, store);
  const noun = holds === "weights" ? "weight" : "probability";
  const used = Array.from({ length: margin + width }, (_, column) => column);
  let row = 0;
  forEachRow((cells, line) => {
    const source = sources[row++];
    const fault = sheet.faultIn(cells, line, used);
    // Between spaces a cell cannot be empty, so a short row would shift its values.
    const isCut = sheet.isSpaced && cells.length < margin + width;
    if (fault) diagnostics.report(fault, line);
    else if (isCut || filledWidth(cells) > margin + width) {
      const found = counted(cells.length - margin, "value");
      diagnostics.report(`this row has ${found} for ${width} columns. Write NA for no edge.`, line);
    } else if (source !== undefined) {
      targets.forEach((target, column) => {
        const cell = cells[margin + column] ?? "";
        // The diagonal is no edge, whatever it holds.
        if (source === target || isNoEdge(cell)) return;
        numbers.read(noun, cell, list.add(source, target, 0, line), line, sink);
      });
    }
  });
  numbers.finish();
  diagnostics.throwIfAny();
  return list;
}

function checkNames(
  names: readonly string[],
  axis: string,
  lineOf: (index: number) => number,
  diagnostics: Diagnostics,
): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (name === "") diagnostics.report(`${axis} ${index + 1} has no name.`, lineOf(index));
    else if (seen.has(name)) {
      diagnostics.report(`${quote(name)} names two ${axis}s. Keep one of them.`, lineOf(index));
    }
    seen.add(name);
  });
  diagnostics.throwIfAny();
}

function withoutTotals(names: readonly string[], diagnostics: Diagnostics): readonly string[] {
  const kept = names.findLastIndex((name) => !TOTAL.test(name)) + 1;
  for (const name of names.slice(kept)) {
    diagnostics.warn(
      "MATRIX_MARGIN",
      `left out ${quote(name)}, which is taken for no participant.`,
    );
  }
  return names.slice(0, kept);
}

/** What goes before the names of each axis to keep the two apart. Notes how the matrix is read. */
function prefixesOf(
  rows: Axis,
  columns: Axis,
  { bipartite, directed, exchange }: PoolOptions,
  diagnostics: Diagnostics,
): [string, string] {
  const across = new Set(columns.names);
  const shared = rows.names.filter((name) => across.has(name));
  const areSame = shared.length === rows.names.length && shared.length === across.size;
  const areNumbered = [rows, columns].every(({ names }) => countUp(names));
  const areNamed = rows.isNamed && columns.isNamed;
  const isOneSide = bipartite === false || directed || exchange;
  const areApart =
    !exchange && (bipartite ?? (!isOneSide && (!areNamed || (areNumbered && !areSame))));
  if (!areApart && !isOneSide && !areSame && shared.length > 0) {
    diagnostics.ask(
      advice`${quote(shared[0])} names both a row and a column, but not every name does. Give ${setTo("bipartite", true)} if rows and columns are separate sides, or ${setTo("bipartite", false)} if a name is one participant.`,
    );
  }
  if (!areApart && shared.length > 0 && !exchange) {
    diagnostics.note(
      "GUESSED_LAYOUT",
      "the matrix has the same participants on both axes, and makes one graph.",
    );
    diagnostics.advice = advice`If the rows and the columns are separate sides, give ${setTo("bipartite", true)}.`;
  } else {
    const [down, top] = exchange ? ["donor", "patient"] : ["row", "column"];
    const sizes = `${counted(rows.names.length, down)} against ${counted(across.size, top)}`;
    diagnostics.note("GUESSED_LAYOUT", `the table is taken for a matrix of ${sizes}.`);
  }
  const prefix = (own: Axis, text: string): string =>
    areApart && (bipartite || areNamed || !own.isNamed) ? text : "";
  return [prefix(rows, "row:"), prefix(columns, "column:")];
}
