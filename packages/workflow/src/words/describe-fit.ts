import type { Fit, Influence } from "@stochmatch/fit";
import {
  advice,
  amount,
  counted,
  listed,
  quote,
  setTo,
  type Wording,
} from "@stochmatch/graph/internal";
import { percent } from "./figures.js";

/** The most columns that a summary describes in full. */
const MOST_LISTED = 5;

export function describeFit(fit: Fit): Wording[] {
  const { results, passRate, influences, probabilities } = fit;
  const sorted = probabilities.toSorted();
  const others = influences.slice(MOST_LISTED).map(({ column }) => column);
  return [
    `Learnt from ${counted(results, "past test")}, of which ${percent(passRate)} passed.`,
    ...(fit.isFlat
      ? [`${whyFlat(fit)}, so every test gets one flat rate, ${percent(sorted[0] ?? passRate)}.`]
      : [
          "For a test that is otherwise average, the probability of passing is:",
          ...influences.slice(0, MOST_LISTED).map((own) => `  ${describeInfluence(own)}`),
          ...(others.length > 0 ? [`  These count for less: ${listed(others)}.`] : []),
          ...describeValidation(fit),
          ...(sorted.length > 0
            ? [
                `The pool's probabilities run from ${percent(sorted[0])} to ${percent(sorted[sorted.length - 1])}.`,
              ]
            : []),
        ]),
    describeClustering(fit),
  ];
}

function whyFlat({ features }: Fit): string {
  return features.length === 0
    ? "There is no column to learn from"
    : `For participants that it had not seen, a model of ${listed(features.map(quote))} did not clearly beat one rate`;
}

export function describeInfluence({ column, examples }: Influence): string {
  const [first, second] = examples.map(({ value, probability }) => ({
    shown: value === null ? "blank" : typeof value === "number" ? amount(value, 4) : quote(value),
    chance: percent(probability),
  }));
  return `${first.chance} where ${column} is ${first.shown}, and ${second.chance} where it is ${second.shown}.`;
}

export function describeValidation({ validation }: Fit): string[] {
  if (!validation) return [];
  const { auc, logLoss, flatLogLoss } = validation;
  return [
    `On participants that it had not seen, the model ranked a test that passed above one that failed ${percent(auc)} of the time (AUC), where guessing gives 50%.`,
    `Its log loss was ${logLoss.toFixed(3)}, against ${flatLogLoss.toFixed(3)} for one flat rate. Less is better.`,
  ];
}

export function describeClustering({ clustering }: Fit): Wording {
  if (clustering === undefined)
    return "Too few past tests share a participant to tell how far failures cluster. That takes about 500.";
  return advice`Failures cluster by participant with a spread of about ${clustering}. For forecasts that allow for it, give ${setTo("clustering", clustering)}.`;
}
