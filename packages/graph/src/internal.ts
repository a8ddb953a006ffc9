// What stochmatch's own packages share. It is private, and may change in any release.

export { addUp, commonDivisor, divisorFor, times } from "./decimals.js";
export { DisjointSets } from "./disjoint-sets.js";
export { partnersOf, withCrossmatches } from "./exchange-pool.js";
export { advice, fillIn, finding, sentence, setTo, spell, type Wording } from "./finding.js";
export { withValues } from "./graph.js";
export { amount, counted, listed, listOf, moreLike, noun, quote } from "./phrases.js";
export { areOneEditApart, checkOptionNames, isSlipFor } from "./slips.js";
