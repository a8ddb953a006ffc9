import { EdgeSubset, type Graph } from "@stochmatch/graph";

/** A subset crosses to a worker as its `words`. */
export function subsetOfWords(graph: Graph, words: Int32Array): EdgeSubset {
  const subset = new EdgeSubset(graph);
  subset.words.set(words);
  return subset;
}
