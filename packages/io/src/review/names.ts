import { personId } from "@stochmatch/graph";
import { quote } from "@stochmatch/graph/internal";
import type { PoolContent } from "../base/pool.js";
import { withoutSide } from "../names/name-index.js";
import { looksConverted, looseKey } from "../names/name-keys.js";
import { aboutFirst, type Remark } from "./remark.js";

/**
 * Warns of names that may be one participant typed in two ways, and of names that a spreadsheet may
 * have converted.
 */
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
  // In an exchange a donor is often named after their patient, so donors are compared only with
  // donors, and patients with patients.
  const byRole = [new Map<string, string>(), new Map<string, string>()];
  const pairs: string[][] = [];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const name = partners ? personId({ graph, partners }, vertex) : String(graph.label(vertex));
    const key = looseKey(name);
    // Most names equal their own key. They need no entry in the map, as the graph can look them up.
    if (key === name && !partners) continue;
    const seen = byRole[+(partners !== undefined && partners[vertex] !== vertex)];
    const twin = seen.get(key) ?? (partners || graph.vertexOf(key) === -1 ? undefined : key);
    // `a` and `A` are a common way to name two sides.
    if (twin !== undefined && (partners || !/^\p{L}$/u.test(name))) pairs.push([twin, name]);
    else seen.set(key, name);
  }
  return pairs;
}

/**
 * Finds names that look like dates or rounded numbers. Dates are not suspect on a side where every
 * name looks converted, because that side may be time slots.
 */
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
