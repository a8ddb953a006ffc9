import type { Objective } from "../objective.js";
import { chooseScale, survey, type Weights } from "../weight-grid.js";
import type { Level } from "./solve-levels.js";

// People write 1e9 for "forbidden" beside costs below 1, and no one grid holds both. But such a weight
// is a whole number of some huge unit, plus a small rest. The units are then one aim, and the rests
// are another that comes second.

/** A unit is at least this many times the largest rest. */
const LEAST_GAP = 64;
/** The most units in one weight. */
const MOST_UNITS = 2 ** 20;
/** A grid whose step is this share of the small weights loses nothing that matters. */
const FINE_ENOUGH = 2 ** -34;
/** Rests below this are what is left of 0 after arithmetic on floats. */
const NOISE = 1e-12;

/** Whether the weights have tiers, and the lowest would be blurred on a grid that holds them all. */
export function needsTiers(weights: Weights, objective: Objective): boolean {
  const { isExact, step, magnitude, ignored } = chooseScale(weights, objective);
  if (isExact) return false;
  const found = findUnit(weights.values, magnitude, ignored);
  return (
    found !== undefined && step > FINE_ENOUGH * (found.rest > NOISE ? Math.min(1, found.rest) : 1)
  );
}

/** Values as levels, from the hugest tier down to the rests. -Infinity stays as it is. */
export function splitIntoTiers(values: Float64Array, mostRate = Infinity): Level[] {
  const [least, most] = survey(values, -Infinity);
  const found = findUnit(values, Math.max(-least, most), -Infinity);
  if (!found) return [{ values, mostRate }];
  const { unit, rest } = found;
  const units = values.map((value) => Math.round(value / unit));
  if (rest === 0) return [{ values: units, mostRate }];
  const rests = values.map((value, edge) =>
    value > -Infinity ? value - units[edge] * unit : value,
  );
  return [{ values: units, mostRate }, ...splitIntoTiers(rests, Math.floor(unit / rest) - 1)];
}

/** Tries the largest magnitude itself, and then the powers of ten below it. */
function findUnit(
  values: ArrayLike<number>,
  magnitude: number,
  ignored: number,
): { unit: number; rest: number } | undefined {
  let exponent = Math.floor(Math.log10(magnitude));
  for (let unit = magnitude; unit > magnitude / MOST_UNITS; unit = Number(`1e${exponent--}`)) {
    let rest = 0;
    for (let edge = 0; edge < values.length && rest <= unit / LEAST_GAP; edge++) {
      const value = values[edge];
      if (value > ignored) rest = Math.max(rest, Math.abs(value - Math.round(value / unit) * unit));
    }
    if (rest <= unit / LEAST_GAP) return { unit, rest };
  }
  return undefined;
}
