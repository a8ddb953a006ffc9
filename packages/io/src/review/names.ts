import { personId } from "@stochmatch/graph";
import { quote } from "@stochmatch/graph/internal";
import type { PoolContent } from "../base/pool.js";
import { withoutSide } from "../names/name-index.js";
import { looksConverted, looseKey } from "../names/name-keys.js";
import { aboutFirst, type Remark } from "./remark.js";

/** Names that may be one participant typed in two ways, or that a spreadsheet has made into something else. */
export function reviewNames(pool: PoolContent): Remark[] {
  return [
    ...aboutFirst(
      "SIMILAR_NAMES",
      similarNames(pool),
      (names) =>
        `${names.map(quote).join(" and ")} are typed differently, and count as two participants.`,
    ),
    ...aboutFirst(
      "CONVERTED_NAMES",
      convertedNames(pool),
      (name) =>
        `the name ${quote(name)} looks like a date or a rounded number, unlike the others. A spreadsheet may have changed it.`,
    ),
  ];
}

function similarNames({ graph, partners }: PoolContent): string[][] {
  // In an exchange a donor is often named after their patient, so each role has its own names.
  const byRole = [new Map<string, string>(), new Map<string, string>()];
  const pairs: string[][] = [];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const name = partners ? personId({ graph, partners }, vertex) : String(graph.label(vertex));
    const key = looseKey(name);
    // Most names are their own key, and the graph can find those.
    if (key === name && !partners) continue;
    const seen = byRole[+(partners !== undefined && partners[vertex] !== vertex)];
    const twin = seen.get(key) ?? (partners || graph.vertexOf(key) === -1 ? undefined : key);
    // `a` and `A` are a common way to name two sides.
    if (twin !== undefined && (partners || !/^\p{L}$/u.test(name))) pairs.push([twin, name]);
    else seen.set(key, name);
  }
  return pairs;
}

/** Time slots are all dates, so only the few on a side that is mostly something else are suspect. */
function convertedNames({ graph }: PoolContent): string[] {
  const nameOf = (vertex: number): string => withoutSide(String(graph.label(vertex)));
  const suspects = new Set<number>();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (/[-/.+ ]/.test(String(graph.label(vertex))) && looksConverted(nameOf(vertex)))
      suspects.add(vertex);
  }
  if (suspects.size === 0) return [];
  const odd = [graph.sources, graph.targets].flatMap((ends) => {
    const side = [...new Set(ends)];
    const own = side.filter((vertex) => suspects.has(vertex));
    return own.length < side.length ? own : own.filter((vertex) => /E\+/.test(nameOf(vertex)));
  });
  return [...new Set(odd)].map(nameOf);
}
