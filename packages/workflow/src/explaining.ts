import { degrees, type Label, StochmatchError } from "@stochmatch/graph";
import { addUp, amount, counted, DisjointSets, listed, quote } from "@stochmatch/graph/internal";
import { findParticipant } from "@stochmatch/io";
import type { RunOptions } from "@stochmatch/stochastic";
import { labelOf } from "./loading/gather-participants.js";
import type { Explanation } from "./market.js";
import { matchSoFar } from "./matching.js";
import type { Situation } from "./situation.js";
import type { Matched } from "./words/describe-matching.js";
import { wordsFor } from "./words/vocabulary.js";

// Explains why a participant is left out. The market is solved again with that participant given
// priority, and the two matchings are compared. If the participant is still unmatched, the reason
// is looked for in their own edges.

export interface Explained {
  readonly explanation: Explanation;
  readonly sentence: string;
}

export async function explainAbsence(
  situation: Situation,
  matching: Matched,
  name: Label,
  running: RunOptions,
): Promise<Explained> {
  const { graph, options } = situation;
  const label = labelOf(graph, name);
  const vertex = graph.vertexOf(label);
  const impossible = (reason: string): Explained => ({
    explanation: { cost: null, displaces: [] },
    sentence: `${label} cannot be matched: ${reason}.`,
  });
  if (options.without?.includes(label)) return impossible("they have withdrawn");
  if (vertex === -1) {
    const { nearMiss } = findParticipant(graph, String(name));
    const doubt = nearMiss === undefined ? "" : ` Did you mean ${quote(String(nearMiss))}?`;
    throw new StochmatchError(
      "UNKNOWN_VERTEX",
      `Cannot explain ${quote(String(name))}, who is not in the pool.${doubt}`,
    );
  }
  const matesIn = ({ edges }: Matched): Label[] =>
    edges
      .filter((edge) => graph.sources[edge] === vertex || graph.targets[edge] === vertex)
      .map((edge) => graph.label(graph.opposite(edge, vertex)));
  if (matesIn(matching).length > 0) {
    const sentence = `${label} is matched, with ${listed(matesIn(matching))}.`;
    return { explanation: { cost: 0, displaces: [] }, sentence };
  }

  const rival = await matchSoFar(situation, { ...running, include: label });
  if (matesIn(rival).length === 0) return impossible(obstacleFor(situation, vertex));
  const isLeast = options.objective?.startsWith("min-");
  const cost = addUp(isLeast ? [rival.weight, -matching.weight] : [matching.weight, -rival.weight]);
  const displaces = displacedBy(situation, vertex, matching, rival);
  const lost = matching.edges.length - rival.edges.length;
  const price = [
    cost === 0
      ? "leave the total weight as it is"
      : `${cost > 0 === !isLeast ? "lower" : "raise"} the total weight by ${amount(Math.abs(cost))}`,
    ...(lost > 0 ? [`leave ${counted(lost, wordsFor(options).match)} fewer`] : []),
  ];
  const cause =
    cost > 0 || lost > 0
      ? "other matches are worth more"
      : cost === 0
        ? "another matching is just as good"
        : "other matches come first by the importance, the minimums or the ranking";
  const losers = displaces.length > 0 ? listed(displaces) : "Nobody";
  return {
    explanation: { cost, displaces },
    sentence: `${label} is left out because ${cause}. Matching them with ${listed(matesIn(rival))} would ${price.join(", and ")}. ${losers} would lose a match.`,
  };
}

/** Why no legal matching includes a vertex. */
function obstacleFor({ graph, options }: Situation, vertex: number): string {
  const { test } = wordsFor(options);
  const { results, lock = [], forbid = [], participants = [], without = [], rules } = options;
  const [passed, failed, banned] = [results?.passed, results?.failed, forbid].map(
    (list) => new Set(list),
  );
  const gone = new Set(without.map((label) => graph.vertexOf(label)));
  const own = [...graph.incidentEdges(vertex)];
  const allowed = own.filter((edge) => !banned.has(edge));
  const working = allowed.filter((edge) => !results || passed.has(edge));
  const capacity =
    participants.find((row) => row.vertex === graph.label(vertex))?.capacity ?? options.capacity;
  const failures = own.filter((edge) => failed.has(edge)).length;

  if (capacity === 0) return "their capacity is 0";
  if (own.length === 0) return "the pool has no possible match for them";
  if (allowed.length === 0) return "all their possible matches are forbidden";
  if (working.length === 0) {
    if (own.some((edge) => passed.has(edge)))
      return `each ${test} of theirs that passed is forbidden`;
    return failures === 0
      ? `no ${test} of theirs was run`
      : `they had ${counted(failures, test)}, and none passed`;
  }
  if (working.every((edge) => gone.has(graph.opposite(edge, vertex))))
    return "everyone who suits them has withdrawn";
  if (!rules) return "everyone who suits them has no capacity left after the locked matches";
  const beside = lock.length > 0 ? ", beside the locks" : "";
  return `none of their usable crossmatches lies on a cycle or a chain within the caps${beside}`;
}

/**
 * The participants who lose a match so that `vertex` can have one. If several matchings tie,
 * `before` and `after` may also differ in places that are not connected to `vertex`. Those
 * differences are left out.
 */
function displacedBy(
  { pool, graph }: Situation,
  vertex: number,
  before: Matched,
  after: Matched,
): Label[] {
  const { partners } = pool;
  const [old, fresh] = [new Set(before.edges), new Set(after.edges)];
  const linked = new DisjointSets(graph.vertexCount);
  for (const edge of [...old, ...fresh]) {
    // In an exchange, a transplant that is in both answers still links a cycle or a chain.
    if (!partners && old.has(edge) && fresh.has(edge)) continue;
    const source = graph.sources[edge];
    linked.unite(source, graph.targets[edge]);
    if (partners && partners[source] !== -1) linked.unite(source, partners[source]);
  }
  const [had, has] = [degrees(graph, old), degrees(graph, fresh)];
  return [...had.keys()]
    .filter((other) => has[other] < had[other] && linked.find(other) === linked.find(vertex))
    .filter((other) => !partners || partners[other] === other)
    .map((other) => graph.label(other));
}
