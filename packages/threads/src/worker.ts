import { Graph, type GraphArrays } from "@stochmatch/graph";
import { findTask, needsExchange } from "@stochmatch/sparsifier/tasks";
import type { TrialRange } from "@stochmatch/stochastic";
import { LRUCache } from "lru-cache";

/** One range of a job. The numbers let a thread keep what it built for the previous range. */
export interface Order {
  readonly graphNumber: number;
  readonly graph: GraphArrays;
  readonly jobNumber: number;
  readonly task: string;
  readonly parameters: unknown;
  readonly range: TrialRange;
}

// Room for a few jobs at once, so that taking turns does not mean setting up again.
const graphs = new LRUCache<number, Graph>({ max: 2 });
const jobs = new LRUCache<number, (range: TrialRange) => unknown>({ max: 3 });

export default async function fill(order: Order): Promise<unknown> {
  if (needsExchange(order.parameters)) await (await import("@stochmatch/exchange")).loadExchange();
  const runRange = jobs.get(order.jobNumber) ?? prepare(order);
  jobs.set(order.jobNumber, runRange);
  return runRange(order.range);
}

function prepare(order: Order): (range: TrialRange) => unknown {
  const graph = graphs.get(order.graphNumber) ?? Graph.fromArrays(order.graph);
  graphs.set(order.graphNumber, graph);
  const task = findTask(order.task);
  if (!task) throw new Error(`A worker thread was sent the unknown task ${order.task}.`);
  return task.prepare(graph, order.parameters);
}
