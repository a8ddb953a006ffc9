import {
  chance,
  listOf,
  optional,
  real,
  recordOf,
  type Shape,
  text,
  vertex,
} from "../jobs/shapes.js";
import { PLAIN_MATCHING } from "./matching-rules.js";
import { findRulebook, type Rules } from "./rules.js";
import type { Group } from "./wishes.js";

/** All that a market is besides its graph, as plain data that travels with each job. */
export interface Terms {
  /** What may be chosen. */
  readonly rules: Rules;
  /** Each vertex's chance of still being there, where that is not 1 for all. */
  readonly availability?: Float64Array;
  /** The pool's own weights, where those of the graph have been changed to steer by another aim. */
  readonly weights?: Float64Array;
  /** In that case, per edge: its part in the total of which a ratio is a share. */
  readonly worths?: Float64Array;
  /** Those whose matches are counted together, if anyone's are. */
  readonly groups?: readonly Group[];
}

export const PLAIN_TERMS: Terms = { rules: PLAIN_MATCHING };

const rules: Shape = (value, graph) => {
  const rulebook = findRulebook((value as Rules | undefined)?.kind);
  return rulebook !== undefined && recordOf(rulebook.fields)(value, graph);
};

export const terms: Shape = recordOf({
  rules,
  availability: optional(listOf(chance, "vertexCount")),
  weights: optional(listOf(real, "edgeCount")),
  worths: optional(listOf(real, "edgeCount")),
  groups: optional(listOf(recordOf({ name: text, members: listOf(vertex) }))),
});
