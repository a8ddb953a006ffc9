import { chance, listOf, optional, recordOf, type Shape } from "../jobs/shapes.js";
import { PLAIN_MATCHING } from "./matching-rules.js";
import { findRulebook, type Rules } from "./rules.js";

/** All that a market is besides its graph, as plain data that travels with each job. */
export interface Terms {
  /** What may be chosen. */
  readonly rules: Rules;
  /** Each vertex's chance of still being there, where that is not 1 for all. */
  readonly availability?: Float64Array;
}

export const PLAIN_TERMS: Terms = { rules: PLAIN_MATCHING };

const rules: Shape = (value, graph) => {
  const rulebook = findRulebook((value as Rules | undefined)?.kind);
  return rulebook !== undefined && recordOf(rulebook.fields)(value, graph);
};

export const terms: Shape = recordOf({
  rules,
  availability: optional(listOf(chance, "vertexCount")),
});
