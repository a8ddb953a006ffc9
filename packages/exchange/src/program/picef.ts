import { StochmatchError } from "@stochmatch/graph";
import { type Arcs, nodeOf } from "../structure/arcs.js";
import {
  estimateCycleCount,
  forEachChain,
  forEachCycle,
  type Visitor,
} from "../structure/cycles.js";
import { Program } from "./program.js";

// Writes an exchange as an integer program. Cycles are short, so each gets a variable of its own.
// Chains are far too many for that, so a variable says only that one crossmatch is the first,
// second or later link of some chain. Constraints let a patient's donor give only after that
// patient has received.

/** A program of this size takes some hundreds of megabytes. */
const MAX_COLUMNS = 5_000_000;

/** What the parts of an exchange are worth. */
export interface Valuation {
  cycle(edges: readonly number[]): number;
  /** `position` counts from 0, which is the altruist's own gift. */
  link(edge: number, position: number): number;
}

/** What one variable stands for: a cycle, or one or more transplants in a row of a chain. */
export interface Part {
  /** The array is reused. */
  readonly edges: readonly number[];
  /** Of its first transplant in a chain, or {@link CYCLE}. */
  readonly position: number;
  /** The donor who gives next, if the variable says so. */
  readonly next?: number;
}

export const CYCLE = -1;

/** For a ranking, whose levels may depend on more than one link. */
export interface Detail {
  /** Is shown each variable as it is added. */
  readonly onPart?: (part: Part) => void;
  /** Whether each chain is one variable, which only short ones can afford. */
  readonly hasWholeChains?: boolean;
  /** Whether a link also says which of its patient's donors gives next. */
  readonly namesNextDonor?: boolean;
  /** Sets of an odd number of nodes, none in two. Each gets a row, which makes the relaxation closer. */
  readonly oddSets?: readonly (readonly number[])[];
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
export function buildProgram(arcs: Arcs, valuation: Valuation, detail: Detail = {}): Program {
  const program = new Program();
  const rows = new Int32Array(arcs.nodeCount).fill(-1);
  const rowOf = (node: number): number => {
    if (rows[node] === -1) {
      rows[node] = program.addRow(1);
      program.nodeRows.set(node, rows[node]);
    }
    return rows[node];
  };

  const oddRows = new Int32Array(arcs.nodeCount).fill(-1);
  for (const nodes of detail.oddSets ?? []) {
    const row = program.addRow(nodes.length >> 1);
    for (const node of nodes) oddRows[node] = row;
  }

  const room = MAX_COLUMNS - countLinks(arcs);
  const addWhole =
    (position: number): Visitor =>
    (nodes, edges) => {
      const worth =
        position === CYCLE
          ? valuation.cycle(edges)
          : edges.reduce((sum, edge, at) => sum + valuation.link(edge, at), 0);
      if (worth <= 0) return true;
      for (const node of nodes) program.addEntry(rowOf(node));
      if (detail.oddSets) {
        const rows = nodes.map((node) => oddRows[node]);
        const shared = rows.find((row, at) => row !== -1 && rows.includes(row, at + 1));
        if (shared !== undefined) program.addEntry(shared);
      }
      program.addColumn(worth, edges);
      detail.onPart?.({ edges, position });
      return program.columnCount <= room;
    };
  const fits =
    room >= 0 &&
    forEachCycle(arcs, addWhole(CYCLE)) &&
    (!detail.hasWholeChains || forEachChain(arcs, addWhole(0)));
  if (!fits) throw tooLarge(arcs, estimateCycleCount(arcs));
  if (!detail.hasWholeChains) addLinks(program, arcs, valuation, rowOf, detail);
  return program;
}

function addLinks(
  program: Program,
  arcs: Arcs,
  valuation: Valuation,
  rowOf: (node: number) => number,
  { onPart, namesNextDonor }: Detail,
): void {
  const { starts, heads, edges, donors, rules } = arcs;
  const onward = bestOnward(arcs, valuation);
  /** Who can give at this position, each with the row that allows it: a node, or one donor of it. */
  let givers = new Map(arcs.altruists.map((altruist) => [altruist, -1]));
  for (let position = 0; position < onward.length - 1; position++) {
    const next = new Map<number, number>();
    for (const [giver, allowance] of givers) {
      const node = nodeOf(rules, giver);
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const head = heads[arc];
        const worth = valuation.link(edges[arc], position);
        if (worth + onward[position + 1][head] <= 0) continue;
        if (giver !== node && giver !== donors[arc]) continue;
        const addLink = (follower?: number): void => {
          program.addEntry(position === 0 ? rowOf(node) : allowance);
          program.addEntry(rowOf(head));
          if (follower !== undefined) {
            if (!next.has(follower)) next.set(follower, program.addRow(0));
            program.addEntry(~(next.get(follower) as number));
          }
          program.addColumn(worth, [edges[arc]]);
          onPart?.({ edges: [edges[arc]], position, next: namesNextDonor ? follower : undefined });
        };
        const goesOn = onward[position + 1][head] > 0;
        addLink(goesOn && !namesNextDonor ? head : undefined);
        if (goesOn && namesNextDonor)
          for (const donor of new Set(donors.subarray(starts[head], starts[head + 1])))
            addLink(donor);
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

/** An upper bound on the number of variables for the links of chains. */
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
