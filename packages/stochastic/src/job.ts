import type { Graph } from "@stochmatch/graph";

/**
 * The trials from `start` up to but not including `end`.
 *
 * @category Run jobs
 */
export interface TrialRange {
  /** The first trial. */
  readonly start: number;
  /** One past the last. */
  readonly end: number;
}

/**
 * A computation over independent trials. Its parameters and tallies are plain data (objects, arrays
 * and typed arrays), and a worker finds its code by name, so a range can run anywhere.
 *
 * @category Run jobs
 */
export interface Task<Parameters, Tally> {
  /** Unique among the tasks that an executor knows. */
  readonly name: string;
  /**
   * About how many solves of the graph a trial costs, so that ranges are of a useful size.
   * @defaultValue 1
   */
  solvesPerTrial?(graph: Graph, parameters: Parameters): number;
  /** Sets up once, and returns what runs a range. A tally must not depend on earlier ranges. */
  prepare(
    graph: Graph,
    parameters: Parameters,
  ): (range: TrialRange, signal?: AbortSignal) => Tally | Promise<Tally>;
  /** The tally of two consecutive ranges. It may reuse the memory of `earlier`. */
  merge(earlier: Tally, later: Tally): Tally;
}

/**
 * A task with its input.
 *
 * @category Run jobs
 */
export interface Job<Parameters, Tally> {
  /** What to compute. */
  readonly task: Task<Parameters, Tally>;
  /** The graph. An executor sends it to each worker once. */
  readonly graph: Graph;
  /** All else that the task needs, such as the seed. It must not change once it has been used. */
  readonly parameters: Parameters;
  /** The trials to run: at least one. */
  readonly trials: TrialRange;
}

/** Vertices and edges times trials in a range: some milliseconds of solving. */
const WORK_PER_RANGE = 2 ** 18;
/** What a solve costs however small the graph, in the same unit. */
const WORK_PER_SOLVE = 32;

/**
 * Cuts a job into consecutive ranges. They depend on the job alone, never on the workers, so
 * floating-point tallies merge to the same bits everywhere.
 *
 * @category Run jobs
 */
export function* rangesOf<Parameters, Tally>(job: Job<Parameters, Tally>): Generator<TrialRange> {
  const { task, graph, parameters, trials } = job;
  const solve = WORK_PER_SOLVE + graph.vertexCount + graph.edgeCount;
  const size = Math.ceil(WORK_PER_RANGE / solve / (task.solvesPerTrial?.(graph, parameters) ?? 1));
  for (let start = trials.start; start < trials.end; start += size) {
    yield { start, end: Math.min(trials.end, start + size) };
  }
}
