import type { Market } from "@stochmatch/sparsifier/internal";
import { rulesOf } from "../rules.js";
import { keepUseful } from "../structure/useful-arcs.js";

/** The tests that lie on a cycle or a chain of tests and passed crossmatches. Any other is wasted. */
export function withoutLooseEnds(market: Market, tests: readonly number[]): number[] {
  const useful = keepUseful(market.graph, rulesOf(market), market.usable(tests));
  return tests.filter((edge) => useful.has(edge));
}
