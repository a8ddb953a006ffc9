import { StochmatchError } from "@stochmatch/graph";
import type { Arcs } from "../structure/arcs.js";
import { estimateCycleCount, forEachCycle } from "../structure/cycles.js";
import { Program } from "./program.js";

/** Some hundreds of megabytes. */
const MAX_COLUMNS = 5_000_000;

/** What the parts of an exchange are worth. */
export interface Valuation {
  cycle(edges: readonly number[]): number;
  /** `position` counts from 0, which is the altruist's own gift. */
  link(edge: number, position: number): number;
}

export function sumOf(worth: (edge: number) => number): Valuation {
  return { cycle: (edges) => edges.reduce((sum, edge) => sum + worth(edge), 0), link: worth };
}

/**
 * The position-indexed chain-edge formulation of Dickerson et al. (2016): a variable for each cycle,
 * and one for each link, which is an arc at one position of a chain.
 *
 * ```text
 * for each patient:              the cycles and links that enter    ≤ 1
 * for each altruist:             the links that leave               ≤ 1
 * for each patient, position k:  the links that leave at k + 1      ≤ those that enter at k
 * ```
 *
 * A link comes after those that it can follow. What cannot add anything gets no variable.
 *
 * @throws StochmatchError `TOO_LARGE` beyond {@link MAX_COLUMNS} variables.
 */
export function buildProgram(arcs: Arcs, valuation: Valuation): Program {
  const program = new Program();
  const rows = new Int32Array(arcs.nodeCount).fill(-1);
  const rowOf = (node: number): number => {
    if (rows[node] === -1) {
      rows[node] = program.addRow(1);
      program.nodeRows.set(node, rows[node]);
    }
    return rows[node];
  };

  const room = MAX_COLUMNS - countLinks(arcs);
  const fits =
    room >= 0 &&
    forEachCycle(arcs, (patients, edges) => {
      const worth = valuation.cycle(edges);
      if (worth <= 0) return true;
      for (const patient of patients) program.addEntry(rowOf(patient));
      program.addColumn(worth, edges);
      return program.columnCount <= room;
    });
  if (!fits) throw tooLarge(arcs, estimateCycleCount(arcs));
  addLinks(program, arcs, valuation, rowOf);
  return program;
}

function addLinks(
  program: Program,
  arcs: Arcs,
  valuation: Valuation,
  rowOf: (node: number) => number,
): void {
  const { starts, heads, edges } = arcs;
  const onward = bestOnward(arcs, valuation);
  /** The nodes that can give at this position, each with the row that allows it. */
  let givers = new Map(arcs.altruists.map((altruist) => [altruist, -1]));
  for (let position = 0; position < onward.length - 1; position++) {
    const next = new Map<number, number>();
    for (const [node, allowance] of givers) {
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const head = heads[arc];
        const worth = valuation.link(edges[arc], position);
        if (worth + onward[position + 1][head] <= 0) continue;
        program.addEntry(position === 0 ? rowOf(node) : allowance);
        program.addEntry(rowOf(head));
        if (onward[position + 1][head] > 0) {
          if (!next.has(head)) next.set(head, program.addRow(0));
          program.addEntry(~(next.get(head) as number));
        }
        program.addColumn(worth, [edges[arc]]);
      }
    }
    givers = next;
  }
}

/** Per position and node: the most that a chain could still gain if the node were to give there. */
function bestOnward(arcs: Arcs, valuation: Valuation): Float64Array[] {
  const { starts, heads, edges, nodeCount, altruists, rules } = arcs;
  const onward = [new Float64Array(nodeCount)];
  for (let position = altruists.length > 0 ? rules.maxChain - 1 : -1; position >= 0; position--) {
    const [after] = onward;
    const best = new Float64Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        best[node] = Math.max(best[node], valuation.link(edges[arc], position) + after[heads[arc]]);
      }
    }
    onward.unshift(best);
  }
  return onward;
}

/** At most this many. */
function countLinks({ starts, edges, altruists, rules }: Arcs): number {
  if (altruists.length === 0 || rules.maxChain === 0) return 0;
  const first = altruists.reduce((sum, node) => sum + starts[node + 1] - starts[node], 0);
  return first + (rules.maxChain - 1) * (edges.length - first);
}

/** Throws at once for caps that are far too large. Near the limit, only building the program tells. */
export function checkSize(arcs: Arcs): void {
  const cycles = estimateCycleCount(arcs);
  if (cycles / 2 + countLinks(arcs) > MAX_COLUMNS) throw tooLarge(arcs, cycles);
}

function tooLarge(arcs: Arcs, cycles: number): StochmatchError {
  const { maxCycle, maxChain } = arcs.rules;
  const links = countLinks(arcs);
  const count = Math.max(cycles + links, MAX_COLUMNS * 1.01).toLocaleString("en-US", {
    maximumSignificantDigits: 3,
  });
  return new StochmatchError(
    "TOO_LARGE",
    `Cycles of up to ${maxCycle} and chains of up to ${maxChain} need about ${count} variables here, and the most is ` +
      `${MAX_COLUMNS.toLocaleString("en-US")}. Lower the cap on ${cycles > links ? "cycles" : "chains"}.`,
  );
}
