import { StochmatchError } from "@stochmatch/graph";
import { Branching, SLACK } from "./branching.js";
import { checkOptimal, createModel } from "./highs.js";
import type { Packing, Program } from "./program.js";
import { Relaxation, TINY } from "./relaxation.js";
import type { Steps, Watcher } from "./steps.js";

// Solves the integer program of an exchange: choose the most valuable cycles and chains that share
// no patient. Such a choice is a packing. The linear relaxation gives an upper bound, and a short
// search often finds a packing that reaches it. Only when a gap remains does HiGHS run its own,
// slower search.

/** The first search takes this many of the most promising columns for each row. */
const FIRST_COLUMNS_PER_ROW = 3;
/** Pricing is most of the cost of a branch, so branching looks at only this many for each row. */
const BRANCHING_COLUMNS_PER_ROW = 40;
/** Beyond so many steps back, HiGHS's cuts are likely to be quicker than plain branching. */
const BACKTRACKS = 30;
/** The callback by which HiGHS asks whether to go on. */
const MIP_INTERRUPT = 6;

/** What the relaxation and a short search have found. */
interface Attempt {
  readonly best: Packing;
  readonly isComplete: boolean;
  /** The relaxation's optimum. */
  readonly bound: number;
  /** Per column: no packing with it is worth more than the bound plus this. */
  readonly gains: Float64Array;
}

/** The best packing, and the only columns that can be in one that is as good. */
export interface Optimum extends Packing {
  contenders(): number[];
}

interface Start {
  /** The columns of a packing that keeps the held levels. */
  readonly known?: number[];
  readonly watcher?: Watcher;
}

/** A good packing, with no proof that it is the best. */
export function* packWell(program: Program): Steps<number[]> {
  return (yield* attempt(program, 0, 0, {})).best.columns;
}

/**
 * The best packing. Where a short search leaves a gap to the relaxation's bound, only columns whose
 * reduced cost is within that gap can be in a better one, and HiGHS searches those. It gets the most
 * promising first, as each better packing rules out more.
 *
 * @param step - What all costs are multiples of, or 0.
 */
export function* packExactly(program: Program, step: number, start: Start = {}): Steps<Optimum> {
  const { watcher } = start;
  const first = yield* attempt(program, step, BACKTRACKS, start);
  const { bound, gains } = first;
  let { best } = first;
  for (
    let size = FIRST_COLUMNS_PER_ROW * program.rowCount, searched = 0;
    !first.isComplete;
    size *= 4
  ) {
    watcher?.(best.value, bound);
    const leastGain = gainToBeat(best, bound, step);
    const open: number[] = [];
    for (let column = 0; column < gains.length; column++)
      if (gains[column] >= leastGain) open.push(column);
    if (leastGain > 0 || open.length <= searched) break;
    yield;
    searched = open.length <= 2 * size ? open.length : size;
    const promising = open.sort((a, b) => gains[b] - gains[a]).slice(0, searched);
    best = search(program, promising, best, watcher && ((found) => watcher(found, bound)));
  }
  const leastGain = best.value - bound - SLACK;
  const isIn = new Set(best.columns);
  const contenders = (): number[] =>
    [...gains.keys()].filter((column) => gains[column] >= leastGain || isIn.has(column));
  return { ...best, contenders };
}

function* attempt(
  program: Program,
  step: number,
  backtracks: number,
  { known, watcher }: Start,
): Steps<Attempt> {
  const relaxation = new Relaxation(program, known);
  try {
    const root = yield* relaxation.optimize();
    const gains = relaxation.gains.slice();
    const bestLeftOut = relaxation.narrow(BRANCHING_COLUMNS_PER_ROW * program.rowCount);
    const branching = new Branching(program, relaxation, step, backtracks, known);
    for (const _ of branching.explore(root)) {
      watcher?.(branching.best.value, root.value);
      yield;
    }
    const { best } = branching;
    const isComplete = branching.isComplete && bestLeftOut < gainToBeat(best, root.value, step);
    return { best, isComplete, bound: root.value, gains };
  } finally {
    relaxation.dispose();
  }
}

/** No column with a lower reduced cost than this can be in a better packing. */
function gainToBeat({ value }: Packing, bound: number, step: number): number {
  return value + (step > 0 ? step - SLACK : TINY) - bound;
}

/** HiGHS's branch and cut on some columns, starting from a known packing. */
function search(
  program: Program,
  promising: readonly number[],
  known: Packing,
  watch?: (found: number) => boolean,
): Packing {
  const columns = [...new Set([...known.columns, ...promising])];
  const model = createModel(program, columns, { isInteger: true });
  try {
    model.setSolution({
      colValue: new Float64Array(columns.length).fill(1, 0, known.columns.length),
    });
    let isStopped = false;
    model.run(
      watch && {
        [MIP_INTERRUPT]: (event) => {
          isStopped ||= !watch(Math.max(known.value, event.data.mip_primal_bound ?? 0));
          if (isStopped) event.interrupt();
        },
      },
    );
    if (isStopped) return known;
    checkOptimal(model);
    const { colValue } = model.getSolution();
    const found = program.packingOf(columns.filter((_, place) => colValue[place] > 0.5));
    if (!program.keepsLevels(found.columns)) {
      throw new StochmatchError(
        "WEIGHT_RANGE",
        "A level of this ranking has too many digits to be held exactly. Round its values, or rank by it last.",
      );
    }
    return found.value > known.value ? found : known;
  } finally {
    model.dispose();
  }
}
