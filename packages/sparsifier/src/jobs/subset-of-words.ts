import { EdgeSubset, type Graph } from "@stochmatch/graph";

/** Rebuilds a subset from its `words`, the form in which it is sent to a worker. */
export function subsetOfWords(graph: Graph, words: Int32Array): EdgeSubset {
  const subset = new EdgeSubset(graph);
  subset.words.set(words);
  return subset;
}
