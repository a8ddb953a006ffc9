import { checkNumber, type Graph } from "@stochmatch/graph";
import type { Rule } from "../rule.js";
import { RuleScheme } from "../rule-scheme.js";

/** The positive root of 4t^6 + 16t^5 + 100t^4 + 180t^3 + 80t^2 − 4t − 1. */
const BEST_SWITCH_TIME = 0.11982305274;

export function macRuryMaRule(t: number): Rule {
  const P = 3 + 6 * t + 4 * t ** 2 + 2 * t ** 3;
  const R = 2 * (1 - t) * (1 + 3 * t + t ** 2);
  const attenuation = (z: number): number => P / (P + R * z);
  const attenuated = (z: number): number => z * attenuation(z);
  return {
    name: "macrury-ma",
    // The bound is known only for t up to the best switch time, and for t = 1. For any other t the
    // scheme promises nothing.
    selectability:
      t <= BEST_SWITCH_TIME ? (16 + 5 * t ** 2 - 10 * t ** 3 + 4 * t ** 5) / 30 : t === 1 ? 0.5 : 0,
    padded: true,
    jumps: [t],
    accept: ({ fraction, time, sumOverArrived }) =>
      time > t ? attenuation(fraction) : attenuation(fraction) / (2 - sumOverArrived(attenuated)),
  };
}

/**
 * MacRury and Ma's scheme for general graphs, which is 0.535-selectable. It accepts large fractions
 * less often than small ones, and until `switchTime` holds back further to keep vertices free.
 *
 * @param fractions - One number per edge: a fractional matching.
 * @param options - `switchTime` is the authors' t, from 0 to 1. The default, 0.1198, is the best.
 *
 * @example
 * ```ts
 * const graph = completeGraph({ vertices: 3 });
 * const fractions = [0.5, 0.5, 0.5]; // one for each edge
 * const run = macRuryMa(graph, fractions).start(new RandomStream(1, "coins").sequence(0));
 * run.arrive(0, -1); // false: no edge is active
 * run.arrive(1, graph.edgeBetween(0, 1)); // whether that edge is accepted
 * ```
 *
 * @category Choose a scheme
 */
export function macRuryMa(
  graph: Graph,
  fractions: ArrayLike<number>,
  { switchTime = BEST_SWITCH_TIME }: { readonly switchTime?: number } = {},
): RuleScheme {
  checkNumber("switchTime", switchTime, { min: 0, max: 1 });
  return new RuleScheme(graph, fractions, macRuryMaRule(switchTime));
}

/**
 * Fu, Tang, Wu, Wu and Zhang's 8/15-selectable scheme: {@link macRuryMa} that never holds back.
 *
 * @category Choose a scheme
 */
export function fuTangWuWuZhang(graph: Graph, fractions: ArrayLike<number>): RuleScheme {
  return new RuleScheme(graph, fractions, { ...macRuryMaRule(0), name: "fu-tang-wu-wu-zhang" });
}
