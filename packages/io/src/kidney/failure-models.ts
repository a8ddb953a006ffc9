import type { FailureModel } from "../base/pool.js";

/**
 * The named failure models. Each band has its lowest PRA, and the probability that a crossmatch
 * fails for a patient in that band.
 */
const BANDS: Readonly<Record<string, readonly (readonly [pra: number, failure: number])[]>> = {
  apd: [
    [0, 0.28],
    [0.75, 0.58],
  ],
  unos: [
    [0, 0.1],
    [0.8, 0.9],
  ],
  bands: [
    [0, 0.05],
    [0.25, 0.2],
    [0.5, 0.35],
    [0.75, 0.5],
  ],
};

export function isNamedModel(name: string): boolean {
  return Object.hasOwn(BANDS, name);
}

export function failureChance(model: FailureModel, pra: number): number {
  if (typeof model === "number") return model;
  return BANDS[model].reduce((chance, [least, failure]) => (pra >= least ? failure : chance), 0);
}

export function describeModel(model: FailureModel): string {
  if (typeof model === "number") {
    return `Failure model: each crossmatch fails with probability ${model}.`;
  }
  const [[, base], ...higher] = BANDS[model];
  const steps = higher.map(([least, failure]) => `, ${failure} from PRA ${least}`).join("");
  return `Failure model ${model}: a crossmatch fails with probability ${base}${steps}.`;
}
