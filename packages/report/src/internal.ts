// The parts of the reports that the playground shares. This entry point is private, and may change
// in any release.
export { DIAGRAM_STYLE, exchangeDiagrams, type Transplant } from "./diagrams.js";
export { strategyLook } from "./strategies.js";
