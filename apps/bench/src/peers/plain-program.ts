import type { ExchangeCaps } from "@stochmatch/exchange";
import type { ExchangePool } from "@stochmatch/graph";
import type { Highs } from "highs";
import type { Timing } from "../timing.js";

let loaded: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loaded ??= import("highs").then((module) =>
    (module.default as unknown as () => Promise<Highs>)(),
  );
  return loaded;
}

/**
 * The textbook position-indexed integer program, given whole to HiGHS with no gap allowed. It shares
 * no code with our solver. Only HiGHS's own run is timed.
 */
export async function solvePlainProgram(
  { graph, partners }: ExchangePool,
  { maxCycle, maxChain }: Required<ExchangeCaps>,
): Promise<Timing<number>> {
  const { vertexCount, sources, targets, weights } = graph;
  const leaving: number[][] = Array.from({ length: vertexCount }, () => []);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    leaving[partners[sources[edge]] === -1 ? sources[edge] : partners[sources[edge]]].push(edge);
  }

  const [costs, starts, indices, values] = [[], [0], [], []] as number[][];
  /** Row v lets v be used once, and row k·n + v lets v give at position k only after receiving. */
  const addColumn = (cost: number, rows: number[], feeds?: number): void => {
    indices.push(...rows, ...(feeds === undefined ? [] : [feeds]));
    values.push(...rows.map(() => 1), ...(feeds === undefined ? [] : [-1]));
    costs.push(cost);
    starts.push(indices.length);
  };
  const addCycles = (path: number[], weight: number): void => {
    for (const edge of leaving[path[path.length - 1]]) {
      const next = targets[edge];
      if (next === path[0]) addColumn(weight + weights[edge], path);
      else if (next > path[0] && path.length < maxCycle && !path.includes(next))
        addCycles([...path, next], weight + weights[edge]);
    }
  };
  for (let vertex = 0; vertex < vertexCount; vertex++) addCycles([vertex], 0);
  let givers = [...Array(vertexCount).keys()].filter((vertex) => partners[vertex] === -1);
  for (let position = 0; position < maxChain; position++) {
    for (const giver of givers) {
      for (const edge of leaving[giver]) {
        addColumn(
          weights[edge],
          [position * vertexCount + giver, targets[edge]],
          (position + 1) * vertexCount + targets[edge],
        );
      }
    }
    givers = [...new Set(givers.flatMap((giver) => leaving[giver].map((edge) => targets[edge])))];
  }

  const highs = await loadHighs();
  const [numCols, numRows] = [costs.length, (maxChain + 1) * vertexCount];
  const program = {
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: costs,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: new Float64Array(numRows).fill(-Infinity),
    rowUpper: new Float64Array(numRows).fill(1, 0, vertexCount),
    matrix: { format: "csc" as const, numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(1),
  };
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    const start = performance.now();
    model.run();
    return { result: model.getObjectiveValue(), milliseconds: performance.now() - start };
  });
}
