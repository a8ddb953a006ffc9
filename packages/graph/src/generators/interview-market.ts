import { checkNumber } from "../check-number.js";
import { type Edge, Graph } from "../graph.js";
import { Dice, type GeneratorOptions } from "./dice.js";
import { checkEdgeCount, checkVertexCount, numbered } from "./sizes.js";

/**
 * The size of an {@link interviewMarket}.
 *
 * @category Generate a pool
 */
export interface InterviewMarketOptions extends GeneratorOptions {
  /** The number of firms, each with one position. */
  readonly firms: number;
  /** The number of candidates. */
  readonly candidates: number;
  /**
   * How many firms each candidate applies to.
   * @defaultValue 8, or all if there are fewer
   */
  readonly applications?: number;
}

/**
 * A synthetic hiring market, with labels like `firm-03` and `candidate-41`. An edge is an
 * application. Its weight, up to 100, grows with the firm's standing, the candidate's skill and
 * their fit. An interview is likelier to succeed when standing and skill are alike.
 *
 * @category Generate a pool
 */
export function interviewMarket(options: InterviewMarketOptions): Graph {
  const firmCount = checkVertexCount("firms", options.firms);
  const candidateCount = checkVertexCount("candidates", options.candidates);
  const { applications = Math.min(8, firmCount) } = options;
  checkNumber("applications", applications, { min: 0, max: firmCount, integer: true });
  checkEdgeCount(applications * candidateCount, Infinity);

  const dice = new Dice(options);
  const side = (name: string, length: number): { label: string; level: number }[] =>
    Array.from({ length }, (_, index) => ({
      label: numbered(name, index, length),
      level: dice.uniform(),
    }));
  const firms = side("firm", firmCount);
  const candidates = side("candidate", candidateCount);

  function* applied(): Generator<Edge> {
    for (const candidate of candidates) {
      for (const index of dice.distinct(applications, firmCount)) {
        const firm = firms[index];
        const fit = dice.uniform();
        const likeness = 1 - Math.abs(firm.level - candidate.level);
        yield {
          source: firm.label,
          target: candidate.label,
          weight: Math.round((100 * (1 + firm.level) * (1 + candidate.level) * (1 + fit)) / 8),
          probability: Math.round(10 + 50 * likeness ** 2 + 20 * dice.uniform()) / 100,
        };
      }
    }
  }
  const vertices = firms.concat(candidates).map(({ label }) => label);
  return Graph.fromEdges(applied(), { vertices });
}
