/**
 * Learns each test's probability of passing from past results.
 *
 * @packageDocumentation
 */
export { type Fit, type FitOptions, fitProbabilities } from "./fit.js";
export type { Attributes, PastTest } from "./history.js";
export type { Influence } from "./influences.js";
export type { CalibrationBin, Validation } from "./validation.js";
