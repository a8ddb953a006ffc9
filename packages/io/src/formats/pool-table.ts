import type { Diagnostics } from "../diagnostics.js";
import type { EdgeList } from "../edge-list.js";
import { quote } from "../file-error.js";
import type { PoolOptions } from "../pool.js";
import { columnsFor, findHeading, type Schema } from "../table/headings.js";
import { hundredthOf, NumberReader, type NumberSink } from "../table/number-reader.js";
import { looksNumeric } from "../table/sheet.js";
import type { Table } from "../table/table.js";

export const POOL: Schema = {
  keys: ["source", "target"],
  values: ["weight", "probability"],
  isValue: looksNumeric,
  positions: () => ["source", "target", "weight", "probability"],
};

export function readPoolRows(table: Table, list: EdgeList, options: PoolOptions): void {
  checkColumns(table, POOL, options, list.diagnostics);
  const isExchange = (["donor", "partner"] as const).every(
    (role) => columnsFor(role, table.headings).length > 0,
  );
  if (isExchange) {
    list.diagnostics.warn(
      "this looks like a kidney exchange, but is read as a plain matching, where a donor gives even if " +
        "their partner gets nothing. Give --max-cycle or --max-chain for cycles and chains.",
    );
  }
  readValues(table, list, options, endReader(table, list, options));
  if (options.bipartite === undefined && !options.directed) checkSides(table, list, options);
}

/** Adds a row for the two ends and returns its index, or -1 to pass over it. */
type EndReader = (cells: readonly string[], line: number) => number;

/** Reads each row's weight, probability and other columns. */
export function readValues(
  table: Table,
  list: EdgeList,
  options: PoolOptions,
  readEnds: EndReader,
): void {
  const { diagnostics } = list;
  const numbers = new NumberReader(options, table.sheet.dots, diagnostics);
  const readWeight = weightReader(table, list, numbers, options);
  const readProbability = probabilityReader(table, list, numbers, options);
  const extras = table.otherColumns().map((column) => ({ column, values: [] as string[] }));

  table.forEachRow((cells, line) => {
    const row = readEnds(cells, line);
    if (row === -1) return;
    readWeight(cells, row, line);
    readProbability(cells, row, line);
    for (const { column, values } of extras) values.push(table.text(cells[column]));
  });
  numbers.finish();
  diagnostics.throwIfAny();

  for (const { column, values } of extras) {
    const heading = table.text(table.headings[column]);
    if (heading === "" && values.every((value) => value === "")) continue;
    list.extraColumns.push({ name: heading || `column_${column + 1}`, values });
  }
}

export function checkColumns(
  table: Table,
  schema: Schema,
  options: PoolOptions,
  diagnostics: Diagnostics,
): void {
  const { headings, line } = table;
  for (const role of [...schema.keys, ...schema.values]) {
    const name = options.columns?.[role];
    if (name === undefined || findHeading(headings, name) !== -1) continue;
    diagnostics.fail(`--columns names ${quote(name)}, but no column has that heading.`, line);
  }
  const others = table.otherColumns().map((column) => headings[column]);
  if (table.column("weight") === -1 && others.some((heading) => heading !== "")) {
    diagnostics.warn("no weight column, so every weight is 1. --columns weight=HEADING names one.");
  }
  if (columnsFor("result", others).length > 0) {
    diagnostics.warn("this is read as a pool, so its results are ignored. Give them to --results.");
  }
}

function endReader(table: Table, list: EdgeList, { bipartite }: PoolOptions): EndReader {
  const columns = [table.column("source"), table.column("target")];
  const [left, right] = columns.map((column) => table.headings[column]);
  const sides = left === right ? ["source", "target"] : [left, right];
  const [sourcePrefix, targetPrefix] = sides.map((side) => (bipartite ? `${side}:` : ""));
  return (cells, line) => {
    const source = cells[columns[0]];
    const target = cells[columns[1]];
    if (!source || !target) {
      list.diagnostics.report(`the ${source ? "target" : "source"} is missing.`, line);
      return -1;
    }
    const from = list.vertex(sourcePrefix + table.text(source), line);
    return list.add(from, list.vertex(targetPrefix + table.text(target), line), 1, line);
  };
}

type CellReader = (cells: readonly string[], row: number, line: number) => void;

function weightReader(
  table: Table,
  list: EdgeList,
  numbers: NumberReader,
  { emptyWeight }: PoolOptions,
): CellReader {
  const column = table.column("weight");
  if (column === -1) return () => {};
  const store: NumberSink = (value, row) => {
    list.weights[row] = value;
  };
  return (cells, row, line) => {
    if (cells[column]) numbers.read("weight", cells[column], row, line, store);
    else if (emptyWeight !== undefined) list.weights[row] = emptyWeight;
    else
      list.diagnostics.report("the weight is empty. Fill it in, or give --empty-weight W.", line);
  };
}

function probabilityReader(
  table: Table,
  list: EdgeList,
  numbers: NumberReader,
  options: PoolOptions,
): CellReader {
  const column = table.column("probability");
  if (column === -1) return () => {};
  const arePercent = options.percent || table.headings[column].includes("%");
  const store: NumberSink = (value, row, line, isPercent) => {
    const probability = arePercent && !isPercent ? hundredthOf(value) : value;
    list.probabilities[row] = probability;
    if (probability >= 0 && probability <= 1) return;
    const mayBePercent = !arePercent && !isPercent && value > 1 && value <= 100;
    const remedy = mayBePercent ? " If the column holds percentages, give --percent." : "";
    list.diagnostics.report(`the probability ${probability} is not from 0 to 1.${remedy}`, line);
  };
  return (cells, row, line) => {
    if (cells[column]) numbers.read("probability", cells[column], row, line, store);
  };
}

/** Under headings like `reviewer` and `paper`, an id in both columns may be two different things. */
function checkSides(table: Table, list: EdgeList, options: PoolOptions): void {
  const areNamed = options.columns?.source !== undefined || options.columns?.target !== undefined;
  if (!table.hasUnknownKeys && !areNamed) return;
  const isSource = new Uint8Array(list.labels.length);
  for (let row = 0; row < list.count; row++) isSource[list.sources[row]] = 1;
  const row = list.targets.subarray(0, list.count).findIndex((target) => isSource[target] === 1);
  if (row === -1) return;

  const [left, right] = POOL.keys.map((role) => quote(table.headings[table.column(role)]));
  const overlap = `${quote(list.labels[list.targets[row]])} is in both ${left} and ${right}`;
  if (areNamed) {
    list.diagnostics.warn(`${overlap}, and counts as one. --bipartite keeps the sides apart.`);
    return;
  }
  list.diagnostics.fail(
    `${overlap}. Give --bipartite if the columns are separate sides, --no-bipartite if they ` +
      "name the same participants, or --directed if the rows are directed arcs. For a kidney exchange " +
      "with cycles and chains, give --max-cycle.",
    list.positions[row],
  );
}
