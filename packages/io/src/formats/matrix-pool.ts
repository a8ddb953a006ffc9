import { quote } from "@stochmatch/graph/internal";
import { assembleRows } from "../assembly/assemble.js";
import { Crossmatches } from "../assembly/crossmatches.js";
import type { EdgeList } from "../assembly/edge-list.js";
import { Diagnostics } from "../base/diagnostics.js";
import type { InputFile, PoolContent, PoolOptions } from "../base/pool.js";
import { jsonMatrixIn } from "../cells/json-arrays.js";
import { openSource } from "../cells/source.js";
import { areClose } from "../cells/text/plain-numbers.js";
import { SourceText } from "../cells/text/source-text.js";
import { declaredLayout } from "../reading/matrix-layout.js";
import { doubtFullMatrix } from "../reading/no-edge.js";
import { findPoolSheet } from "../reading/read-grid.js";
import { readMatrix } from "../reading/read-matrix.js";
import { listMatrix, type MatrixCells } from "./list-matrix.js";
import { chanceSink } from "./list-values.js";
import { isMatrixMarket, listMatrixMarket } from "./matrix-market.js";

/** Builds the pool from a matrix's cells, with probabilities from a second matrix if given. */
export async function assembleMatrix(
  cells: MatrixCells,
  options: PoolOptions,
): Promise<PoolContent> {
  const { list, isFull, axes, capacities } = cells;
  if (options.exchange && isFull && options.noEdge === undefined) {
    const endsOf = (row: number): string[] =>
      [list.sources[row], list.targets[row]].map((end) => list.labels[end]);
    doubtFullMatrix(list.weights.subarray(0, list.count), endsOf, list.diagnostics);
  }
  if (options.probabilities) await addProbabilities(list, options.probabilities, options);
  if (options.exchange) return asCrossmatches(cells, options);
  return {
    ...assembleRows(list, options),
    ...(capacities && { capacities }),
    ...(axes && { axes }),
  };
}

/** Cells are matched by their names, so the second matrix may be in another order. */
async function addProbabilities(list: EdgeList, file: InputFile, options: PoolOptions) {
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const second = await listProbabilities(file, { ...options, sheet: undefined }, diagnostics);
  diagnostics.advice = undefined;
  for (const [one, other, where] of [
    [list, second, "the weights but not here"],
    [second, list, "here but not in the weights"],
  ] as const) {
    const stranger = one.labels.find((label) => other.find(label) === -1);
    if (stranger === undefined) continue;
    diagnostics.fail(
      `${quote(stranger)} is ${one === list ? "in " : ""}${where}. Give both matrices the same names, or the same shape and no names.`,
    );
  }

  const own = second.labels.map((label) => list.find(label));
  const chances = list.labels.map(() => new Map<number, number>());
  for (let row = 0; row < second.count; row++) {
    chances[own[second.sources[row]]].set(own[second.targets[row]], second.weights[row]);
  }
  const areArcs = options.directed || options.exchange;
  for (let row = 0; row < list.count; row++) {
    const [source, target] = [list.sources[row], list.targets[row]];
    const [there, back] = [chances[source].get(target), chances[target].get(source)];
    if (!areArcs && there !== undefined && back !== undefined && !areClose(there, back)) {
      const [one, other] = [source, target].map((vertex) => quote(list.labels[vertex]));
      diagnostics.fail(
        `${one} and ${other} have the probabilities ${there} and ${back}. Keep one.`,
      );
    }
    list.probabilities[row] = there ?? (areArcs ? undefined : back) ?? Number.NaN;
  }
  list.diagnostics.findings.push(
    ...diagnostics.findings.filter(({ severity }) => severity === "warning"),
  );
}

async function listProbabilities(
  file: InputFile,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<EdgeList> {
  const source = openSource(file, options, diagnostics);
  if (source instanceof SourceText && isMatrixMarket(source.head())) {
    const { list } = listMatrixMarket(source, options, diagnostics);
    const sink = chanceSink(options.percent ?? false, diagnostics, (chance, row) => {
      list.weights[row] = chance;
    });
    for (let row = 0; row < list.count; row++) {
      const isLoop = list.sources[row] === list.targets[row];
      if (!isLoop) sink(list.weights[row], row, list.positions[row], false);
    }
    diagnostics.throwIfAny();
    return list;
  }
  const asMatrix = { ...options, format: "matrix" } as const;
  const sheet =
    jsonMatrixIn(source, diagnostics) ?? (await findPoolSheet(source, asMatrix, diagnostics));
  const reading = readMatrix(
    sheet,
    declaredLayout(sheet.head, options, diagnostics),
    options,
    diagnostics,
  );
  return listMatrix(sheet, reading, "probabilities", options, diagnostics).list;
}

/**
 * Reads a matrix as an exchange. Each name is a pair, with a row for its donor and a column for its
 * patient.
 */
function asCrossmatches(
  { list, axes: [rows, columns] = [[], []] }: MatrixCells,
  options: PoolOptions,
): PoolContent {
  const { labels, sources, targets, count, diagnostics } = list;
  const givers = new Set(rows);
  if (count > 0 && !columns.some((vertex) => givers.has(vertex))) {
    diagnostics.fail(
      "in a matrix each name is a pair, but none both gives and receives. To say for whom each " +
        "donor gives, use a table of donor, patient, weight, probability and partner.",
    );
  }
  const crossmatches = new Crossmatches(diagnostics);
  for (const pair of labels) crossmatches.addDonor(pair, pair);
  for (let row = 0; row < count; row++) {
    const [donor, patient] = [labels[sources[row]], labels[targets[row]]];
    const added = crossmatches.add(donor, patient, list.weights[row], list.positions[row]);
    crossmatches.list.probabilities[added] = list.probabilities[row];
  }
  diagnostics.explain("IDS_ARE_PAIRS", "Each name is a pair, and nobody is an altruist.");
  return crossmatches.assemble(options);
}
