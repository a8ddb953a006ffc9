import { checkNumber } from "@stochmatch/graph";

/**
 * The paper's Table 1 and its number of rounds, for one ε and p.
 *
 * @category Take the proof apart
 */
export interface PaperParameters {
  /** δ = √ε. */
  readonly delta: number;
  /** τ = 20 p ε⁵ δ²: an edge is crucial if its match probability is at least this. */
  readonly threshold: number;
  /** t = 1 / (τ ε), rounded up. */
  readonly rounds: number;
  /** η = ε / 10. */
  readonly eta: number;
  /** β = ε² / 100. */
  readonly beta: number;
  /** γ = (1 − ε²) / (1 + 3η): what Algorithm 2 scales its fractions by. */
  readonly gamma: number;
  /** c = 10 / ε. */
  readonly c: number;
  /** The ratio that section 4.1 proves for this ε. It reaches 0.68 only near ε = 7.5e-13. */
  readonly generalRatio: number;
  /** The same for bipartite graphs, which tends to 0.73. */
  readonly bipartiteRatio: number;
}

/**
 * The parameters of the proof. They are far from practical: ε = 0.1 at p = 0.5 asks for a million
 * rounds, and proves a ratio of 0.11.
 *
 * @param epsilon - ε, above 0 and at most 1.
 * @param probability - p, the least probability of an edge.
 * @category Take the proof apart
 */
export function paperParameters(epsilon: number, probability: number): PaperParameters {
  checkNumber("epsilon", epsilon, { min: 1e-30, max: 1 });
  checkNumber("probability", probability, { min: 1e-30, max: 1 });
  const delta = Math.sqrt(epsilon);
  const threshold = 20 * probability * epsilon ** 5 * delta ** 2;
  const eta = epsilon / 10;
  const ratio = (alpha: number): number => 1 / (2 - alpha + 6 * epsilon ** 0.25) - epsilon;
  return {
    delta,
    threshold,
    // Rounding noise must not push a whole number up to the next.
    rounds: Math.ceil(Number((1 / (threshold * epsilon)).toPrecision(14))),
    eta,
    beta: epsilon ** 2 / 100,
    gamma: (1 - epsilon ** 2) / (1 + 3 * eta),
    c: 10 / epsilon,
    generalRatio: ratio(0.535),
    bipartiteRatio: ratio(1 - 1 / Math.E),
  };
}
