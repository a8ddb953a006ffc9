import { Graph } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";

/** From pairs of letters, as in "ab bc". */
export const graphOf = (text) =>
  Graph.fromEdges(text.split(" ").map(([source, target]) => ({ source, target })));

export const coins = (seed) => new RandomStream(seed, "test").sequence(0);
