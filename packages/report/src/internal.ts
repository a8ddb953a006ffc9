// What the playground shows as the reports do. It is private, and may change in any release.
export { DIAGRAM_STYLE, exchangeDiagrams, type Transplant } from "./diagrams.js";
export { strategyLook } from "./strategies.js";
