import type { ExchangePool } from "@stochmatch/graph";
import type { Timing } from "../timing.js";
import { loadHighs } from "./plain-program.js";

/**
 * The UK's ranking as the textbook has it: a variable for each whole cycle and chain, and one integer
 * program for each level, which then becomes a constraint. It shares no code with our solver, and takes no
 * ages. Only HiGHS's own runs are timed.
 *
 * @returns The last level's value, or undefined if the time ran out first.
 */
export async function solvePlainRanking(
  { graph, partners }: ExchangePool,
  seconds: number,
): Promise<Timing<number | undefined>> {
  const { vertexCount, sources, targets, weights } = graph;
  const arcs = Array.from({ length: vertexCount }, () => new Map<number, number>());
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const own = arcs[partners[sources[edge]] === -1 ? sources[edge] : partners[sources[edge]]];
    own.set(targets[edge], Math.max(weights[edge], own.get(targets[edge]) ?? -Infinity));
  }

  /** The levels are those beyond what an idle altruist counts, with three-way exchanges counted down. */
  const columns: { nodes: number[]; levels: number[] }[] = [];
  const has = (from: number, to: number): number => +arcs[from].has(to);
  arcs.forEach((leaving, a) => {
    const isAltruist = partners[a] === -1;
    for (const [b, first] of leaving) {
      if (!isAltruist && b <= a) continue;
      const back = arcs[b].get(a);
      if (isAltruist) columns.push({ nodes: [a, b], levels: [1, 1, 0, 0, first] });
      else if (back !== undefined)
        columns.push({ nodes: [a, b], levels: [1, 2, 0, 0, first + back] });
      for (const [c, second] of arcs[b]) {
        const third = arcs[c].get(a);
        if (c === b || (!isAltruist && (c <= a || third === undefined))) continue;
        const backArcs = (isAltruist ? 1 : has(b, a)) + has(c, b) + has(a, c);
        const levels = [
          +(backArcs > 0),
          isAltruist ? 2 : 3,
          -1,
          backArcs,
          first + second + (third ?? 0),
        ];
        columns.push({ nodes: [a, b, c], levels });
      }
    }
  });

  const highs = await loadHighs();
  const reached: number[] = [];
  let milliseconds = 0;
  for (let level = 0; level < 5; level++) {
    const [starts, indices, values] = [[0], [], []] as number[][];
    for (const { nodes, levels } of columns) {
      const held = [...reached.keys()].filter((earlier) => levels[earlier] !== 0);
      indices.push(...nodes, ...held.map((earlier) => vertexCount + earlier));
      values.push(...nodes.map(() => 1), ...held.map((earlier) => levels[earlier]));
      starts.push(indices.length);
    }
    const [numCols, numRows] = [columns.length, vertexCount + level];
    const program = {
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.maximize,
      colCost: columns.map(({ levels }) => levels[level]),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: [...new Float64Array(vertexCount).fill(-Infinity), ...reached],
      rowUpper: new Float64Array(numRows).fill(Infinity).fill(1, 0, vertexCount),
      matrix: { format: "csc" as const, numRows, numCols, starts, indices, values },
      integrality: new Int32Array(numCols).fill(1),
    };
    const value = highs.withModel(program, (model) => {
      const left = Math.max(0.01, seconds - milliseconds / 1000);
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: left });
      const start = performance.now();
      model.run();
      milliseconds += performance.now() - start;
      const isOptimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
      return isOptimal ? model.getObjectiveValue() : undefined;
    });
    if (value === undefined) return { result: undefined, milliseconds };
    reached.push(level < 4 ? Math.round(value) : value);
  }
  return { result: reached[4], milliseconds };
}
