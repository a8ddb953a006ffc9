/**
 * Batched random-order contention resolution schemes: online rounding of a fractional matching.
 *
 * @packageDocumentation
 */
export { drawArrivalOrder } from "./arrivals.js";
export { exactSelectability } from "./exact-selectability.js";
export {
  type MeasuredSelectability,
  type MeasureOptions,
  measureSelectability,
  type Selectability,
} from "./measure-selectability.js";
export type { Offer, Rule } from "./rule.js";
export { RuleScheme } from "./rule-scheme.js";
export type { Scheme, SchemeRun } from "./scheme.js";
export { ezraFeldmanGravinTang } from "./schemes/ezra-feldman-gravin-tang.js";
export {
  type GamlathKaleSvenssonOptions,
  gamlathKaleSvensson,
} from "./schemes/gamlath-kale-svensson.js";
export { greedy } from "./schemes/greedy.js";
export { fuTangWuWuZhang, macRuryMa } from "./schemes/macrury-ma.js";
export { type CalibrationOptions, macRuryMaBipartite } from "./schemes/macrury-ma-bipartite.js";
export { type Activation, type Simulation, simulate } from "./simulate.js";
