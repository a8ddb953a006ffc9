import { listed, quote } from "@stochmatch/graph/internal";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { InputFile, NamingOptions, Pool } from "./base/pool.js";
import { nameIndexOf } from "./names/name-index.js";
import { VertexFinder } from "./names/vertex-finder.js";
import { type Excuse, forEachTest, type LoadedPlan, readRowsFor } from "./read-tests.js";

/**
 * Reads a table of matches to lock or to forbid. The file of a plan or a matching is accepted too.
 *
 * Every locked match must be an edge between two participants who have not withdrawn. A forbidden
 * match need not be. But an unknown name may be a typing error, which would leave the intended
 * match allowed. So it causes a warning, or an error if the pool has a very similar name.
 */
export async function readDecisions(
  pool: Pool,
  file: InputFile,
  kind: "lock" | "forbid",
  options: NamingOptions,
): Promise<LoadedPlan> {
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const finder = new VertexFinder(pool, options);
  const rows = await readRowsFor(pool, finder, file, { ...options, takesPairs: true }, diagnostics);
  const strangers = new Map<string, number>();
  const excuseBan: Excuse = ({ position }, name, hasWithdrawn) => {
    if (name === undefined || hasWithdrawn) return true;
    if (finder.knows(name) || nameIndexOf(pool.graph).slipFor(name) !== undefined) return false;
    strangers.set(name, position);
    return true;
  };
  const edges = new Set<number>();
  const excuse = kind === "forbid" ? excuseBan : () => false;
  forEachTest(pool, finder, rows, diagnostics, (edge) => edges.add(edge), excuse);
  if (strangers.size > 0) {
    diagnostics.warn(
      "UNKNOWN_NAME",
      `the pool does not have ${listed([...strangers.keys()].map(quote), 5)}, so nothing is forbidden for them. Check the spelling.`,
      [...strangers.values()][0],
    );
  }
  return { edges: [...edges], ...conclude(diagnostics.findings, options), ...finder.findings };
}
