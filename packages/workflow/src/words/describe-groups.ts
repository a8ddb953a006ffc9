import { advice, amount, counted, fillIn, setTo, type Wording } from "@stochmatch/graph/internal";
import type { Evaluation, GroupMatches, MarketOptions } from "@stochmatch/sparsifier";
import { SENSITIZED, SENSITIZED_PRA, sidesOf } from "../loading/defaults.js";
import type { Situation } from "../situation.js";
import { wordsFor } from "./vocabulary.js";

/** The most groups that a summary lists. */
const MOST_LISTED = 12;
/** A group is neglected if it keeps less than this fraction of the share that others keep. */
const CLEARLY_LESS = 0.9;

export function titleOfGroup(group: string): string {
  return group === SENSITIZED
    ? `Highly sensitized patients (PRA ${100 * SENSITIZED_PRA}% or more)`
    : `Group ${group}`;
}

/** One line for each group, with the number of its matches. */
export function describeGroups(
  groups: readonly GroupMatches[] = [],
  options: MarketOptions,
): string[] {
  const lines = groups.slice(0, MOST_LISTED).map(({ group, matches, omniscient }) => {
    const all =
      omniscient === undefined
        ? ""
        : `, against about ${amount(omniscient, 3)} if everything were tested`;
    return `${titleOfGroup(group)}: ${counted(matches, wordsFor(options).match, 3)}${all}.`;
  });
  const rest = groups.length - MOST_LISTED;
  return rest > 0
    ? [...lines, `The JSON output and the report have ${counted(rest, "more group")}.`]
    : lines;
}

/** Names each group that a plan serves clearly worse than everyone else, with the remedy. */
export function describeNeglect(situation: Situation, estimate: Evaluation): Wording[] {
  const { groups = [], matches: allMatches, omniscientMatches = 0, samples } = estimate;
  const isOnOneSide = oneSidedGroups(situation);
  const neglected = groups.flatMap(({ group, matches, omniscient }) => {
    // A match counts once for each of its two ends. But a group that lies on one side is compared
    // only with the rest of that side, so only one end counts.
    const ends = isOnOneSide(group) ? 1 : 2;
    const othersAtBest = ends * omniscientMatches - omniscient;
    const othersKeep = Math.min(1, (ends * allMatches - matches) / othersAtBest);
    const noise = samples === 0 ? 0 : 3 * Math.sqrt(omniscient / samples);
    const isClear =
      othersAtBest > 1e-9 &&
      matches < CLEARLY_LESS * othersKeep * omniscient &&
      matches < othersKeep * omniscient - noise;
    return isClear ? [{ group, keeps: matches / omniscient, othersKeep }] : [];
  });
  const share = (value: number): string => `${Math.round(100 * value)}%`;
  return neglected.slice(0, MOST_LISTED).map(({ group, keeps, othersKeep }) => {
    const higher = (situation.settings.sensitizedImportance ?? 1) + 0.5;
    const [who, remedy] =
      group === SENSITIZED
        ? ["highly sensitized patients", advice`try ${setTo("sensitizedImportance", higher)}`]
        : [
            `the group ${group}`,
            advice`give its members a higher importance in ${fillIn("participants")}`,
          ];
    return advice`This plan gives ${who} only ${share(keeps)} of the matches that testing everything would, against ${share(othersKeep)} for everyone else. To favour them, ${remedy}.`;
  });
}

function oneSidedGroups({ pool, graph, options }: Situation): (group: string) => boolean {
  const first = new Set(
    options.participants?.some(({ group }) => group) ? sidesOf(pool)?.[0].vertices : [],
  );
  const sides = new Map<string, Set<boolean>>();
  for (const { vertex, group } of first.size > 0 ? (options.participants ?? []) : []) {
    if (group !== undefined)
      sides.set(
        group,
        (sides.get(group) ?? new Set<boolean>()).add(first.has(graph.vertexOf(vertex))),
      );
  }
  return (group) =>
    group === SENSITIZED ? pool.partners !== undefined : sides.get(group)?.size === 1;
}
