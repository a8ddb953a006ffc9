import type { EdgeFilter } from "@stochmatch/graph";
import type { Duals } from "./certificate.js";
import type { EdgeList } from "./edge-list.js";

/** Finds the maximum weight matching for whole weights, among those that are positive. */
export interface Matcher {
  /** Adds the matching to `matched`, which is empty. Returns its proof if `withDuals`. */
  solve(among: EdgeFilter | undefined, matched: EdgeList, withDuals: boolean): Duals | undefined;
}
