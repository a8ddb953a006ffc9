/**
 * An immutable weighted graph in typed arrays, with edge subsets, validators and generators.
 *
 * @packageDocumentation
 */
export { type Bipartition, bipartition } from "./bipartition.js";
export { checkNumber, type NumberRule } from "./check-number.js";
export { type Components, connectedComponents } from "./components.js";
export { degrees, maxDegree } from "./degrees.js";
export { type EdgeFilter, EdgeSubset } from "./edge-subset.js";
export { type ErrorCode, StochmatchError } from "./errors.js";
export {
  type Crossmatch,
  type Donor,
  type ExchangePool,
  exchangePool,
  personId,
  type Roster,
} from "./exchange-pool.js";
export type { Finding, Remedy, Sentence } from "./finding.js";
export { validateFractionalMatching } from "./fractional-matching.js";
export {
  bipartiteGraph,
  completeGraph,
  type EdgeValueOptions,
  geometricGraph,
  randomGraph,
} from "./generators/abstract-graphs.js";
export type { GeneratorOptions } from "./generators/dice.js";
export { type InterviewMarketOptions, interviewMarket } from "./generators/interview-market.js";
export {
  type KidneyExchangeOptions,
  kidneyExchange,
  kidneyPool,
} from "./generators/kidney-pool.js";
export { type Edge, Graph, type GraphArrays, type ReadonlyNumbers } from "./graph.js";
export {
  fromGraphology,
  type GraphologyGraph,
  type SerializedGraphology,
  toGraphology,
} from "./graphology.js";
export type { Label } from "./labels.js";
export { type Matching, validateMatching } from "./matching.js";
