import { bipartition, type Graph, StochmatchError } from "@stochmatch/graph";
import {
  ezraFeldmanGravinTang,
  fuTangWuWuZhang,
  gamlathKaleSvensson,
  greedy,
  macRuryMa,
  macRuryMaBipartite,
  type Scheme,
} from "@stochmatch/rcrs";

/**
 * Makes a scheme for the crucial graph, which has all the vertices but only the crucial edges.
 *
 * @category Take the proof apart
 */
export type SchemeFactory = (graph: Graph, fractions: ArrayLike<number>) => Scheme;

/**
 * A built-in scheme. `auto` is Gamlath–Kale–Svensson on a bipartite graph, else MacRury–Ma.
 *
 * @category Take the proof apart
 */
export type SchemeName =
  | "auto"
  | "macrury-ma"
  | "macrury-ma-bipartite"
  | "gamlath-kale-svensson"
  | "gamlath-kale-svensson-price"
  | "fu-tang-wu-wu-zhang"
  | "ezra-feldman-gravin-tang"
  | "greedy";

const SCHEMES: Readonly<Record<SchemeName, SchemeFactory>> = {
  auto: (graph, z) => (bipartition(graph).bipartite ? gamlathKaleSvensson : macRuryMa)(graph, z),
  "macrury-ma": macRuryMa,
  "macrury-ma-bipartite": macRuryMaBipartite,
  "gamlath-kale-svensson": gamlathKaleSvensson,
  "gamlath-kale-svensson-price": (graph, z) => gamlathKaleSvensson(graph, z, { rule: "price" }),
  "fu-tang-wu-wu-zhang": fuTangWuWuZhang,
  "ezra-feldman-gravin-tang": ezraFeldmanGravinTang,
  greedy,
};

export function schemeFactory(scheme: SchemeName | SchemeFactory): SchemeFactory {
  if (typeof scheme === "function") return scheme;
  if (Object.hasOwn(SCHEMES, scheme)) return SCHEMES[scheme];
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `The scheme must be one of ${Object.keys(SCHEMES).join(", ")}, not "${scheme}".`,
  );
}
