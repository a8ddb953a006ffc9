import { Graph, type GraphArrays } from "@stochmatch/graph";
import { findTask } from "@stochmatch/sparsifier/tasks";
import type { TrialRange } from "@stochmatch/stochastic";

/** One range of a job. The numbers let a thread keep what it built for the previous range. */
export interface Order {
  readonly graphNumber: number;
  readonly graph: GraphArrays;
  readonly jobNumber: number;
  readonly task: string;
  readonly parameters: unknown;
  readonly range: TrialRange;
}

let built: { graphNumber: number; graph: Graph } | undefined;
let prepared: { jobNumber: number; runRange: (range: TrialRange) => unknown } | undefined;

export default function fill(order: Order): unknown {
  const { graphNumber, jobNumber } = order;
  if (prepared?.jobNumber !== jobNumber) {
    if (built?.graphNumber !== graphNumber) {
      built = { graphNumber, graph: Graph.fromArrays(order.graph) };
    }
    const task = findTask(order.task);
    if (!task) throw new Error(`A worker thread was sent the unknown task ${order.task}.`);
    prepared = { jobNumber, runRange: task.prepare(built.graph, order.parameters) };
  }
  return prepared.runRange(order.range);
}
