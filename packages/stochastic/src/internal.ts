// The model of failures that cluster, for stochmatch's own packages. It is private, and may change in any release.

export { type Effects, learnEffects, type Observed, offsetOf, type Spreads } from "./effects.js";
export { normalDensity, normalFrom, normalQuantile } from "./statistics/normal.js";
