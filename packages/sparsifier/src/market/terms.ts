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

/** Everything that defines a market besides its graph, as plain data that is sent with each job. */
export interface Terms {
  /** What may be chosen. */
  readonly rules: Rules;
  /** Each vertex's chance of still being there, where that is not 1 for all. */
  readonly availability?: Float64Array;
  /** The pool's original weights, if the graph's weights were changed to express another aim. */
  readonly weights?: Float64Array;
  /** Set with `weights`. Per edge: what it adds to the totals from which a share is computed. */
  readonly worths?: Float64Array;
  /** The groups of participants whose matches are counted together, if there are any. */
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
