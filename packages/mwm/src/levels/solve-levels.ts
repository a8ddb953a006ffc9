import { commonDivisor } from "@stochmatch/graph/internal";
import { MAX_UNITS, survey } from "../weight-grid.js";

// Several aims in order of rank become one weight: each counts `rate` times the largest value of the
// next. A rate of twice the number of pairs is always enough, but every digit that it takes is lost to
// the last aim. So a lower one is tried first. It is proved enough if the matching that it gives is
// still the best by the higher aims alone, and any greater rate then gives that matching too.

/** One aim: the greatest total of these values. */
export interface Level {
  /** Per edge. An edge that has -Infinity in the last level does not exist. */
  readonly values: Float64Array;
  /** For a tier of the weights: how many times its largest value a unit of the tier above is worth. */
  readonly mostRate?: number;
}

/** Finds the maximum weight matching for whole weights, among those that are positive. */
export type SolveUnits = (units: Float64Array) => number[];

export interface Chosen {
  readonly edges: number[];
  /** The most by which the last level's optimum can be better. */
  readonly errorBound: number;
}

/** How finely a level that is no short decimal is rounded, and how far the first rate may take the weights. */
const UPPER = { units: 2 ** 20, reach: 2 ** 36 };
const LAST = { units: 2 ** 34, reach: MAX_UNITS };
const LEAST_RATE = 4;
const RATE_GROWTH = 64;

/** The best matching by all levels in turn, or undefined if a tier is too close to the next to be one. */
export function solveLevels(
  levels: readonly Level[],
  sizeLimit: number,
  solveUnits: SolveUnits,
): Chosen | undefined {
  const last = levels[levels.length - 1];
  const solve = (units: Float64Array): number[] => {
    const positive = new Float64Array(units.length);
    for (let edge = 0; edge < units.length; edge++)
      if (units[edge] > 0 && last.values[edge] > -Infinity) positive[edge] = units[edge];
    return solveUnits(positive);
  };
  const safeRate = 2 * sizeLimit + 1;
  let higher: Float64Array = new Float64Array(last.values.length);

  for (const level of levels) {
    const { units: wanted, reach } = level === last ? LAST : UPPER;
    const top = magnitudeOf(higher);
    const mostRate = Math.min(safeRate, level.mostRate ?? Infinity);
    const usual = toWhole(level.values, wanted);
    const affordable = Math.floor(reach / (top * usual.magnitude + 1)) - 2;
    let best: bigint | undefined;
    for (let tried = Math.max(LEAST_RATE, affordable); ; tried *= RATE_GROWTH) {
      const rate = Math.min(tried, mostRate);
      const room = Math.floor(MAX_UNITS / (top * (rate + 1) + 1));
      if (room < 2) return undefined;
      const own =
        usual.rounding === 0 && usual.magnitude <= room
          ? usual
          : toWhole(level.values, level === last ? room : Math.min(room, wanted));
      const joinedAt = (factor: number): Float64Array =>
        join(higher, factor * own.magnitude, own.units);
      const isSure = top === 0 || rate === safeRate;
      const edges = isSure && level !== last ? [] : solve(joinedAt(rate));
      if (!isSure) best ??= totalOf(higher, solve(higher));
      if (isSure || totalOf(higher, edges) === best) {
        if (level === last) return { edges, errorBound: own.rounding * (edges.length + sizeLimit) };
        // At the proved rate a worse matching may still tie, and a later level could then prefer it.
        higher = joinedAt(rate + 1);
        break;
      }
      if (rate === mostRate) return undefined;
    }
  }
  return undefined;
}

interface Whole {
  readonly units: Float64Array;
  /** The largest of them, and at least 1. */
  readonly magnitude: number;
  /** The most by which a value was rounded. */
  readonly rounding: number;
}

/** Values as whole numbers of up to `room`: the smallest that are exact, or else rounded ones. */
function toWhole(values: Float64Array, room: number): Whole {
  const [least, most, divisor] = survey(values, -Infinity);
  const largest = Math.max(-least, most);
  const units = new Float64Array(values.length);
  if (largest * divisor <= Number.MAX_SAFE_INTEGER) {
    let grain = 0;
    for (let edge = 0; edge < values.length; edge++) {
      if (values[edge] > -Infinity) units[edge] = Math.round(values[edge] * divisor);
      if (grain !== 1) grain = commonDivisor(Math.abs(units[edge]), grain);
    }
    const magnitude = Math.round(largest * divisor) / grain || 1;
    if (magnitude <= room)
      return {
        units: grain > 1 ? units.map((value) => value / grain) : units,
        magnitude,
        rounding: 0,
      };
  }
  const step = Math.max(2 ** Math.ceil(Math.log2(largest / room)), Number.MIN_VALUE);
  let rounding = 0;
  for (let edge = 0; edge < values.length; edge++) {
    if (values[edge] === -Infinity) continue;
    units[edge] = Math.round(values[edge] / step);
    rounding = Math.max(rounding, Math.abs(units[edge] * step - values[edge]));
  }
  return { units, magnitude: magnitudeOf(units), rounding };
}

/** `higher` times `factor`, plus `lower`. */
function join(higher: Float64Array, factor: number, lower: Float64Array): Float64Array {
  const joined = new Float64Array(lower.length);
  for (let edge = 0; edge < lower.length; edge++)
    joined[edge] = higher[edge] * factor + lower[edge];
  return joined;
}

function magnitudeOf(units: Float64Array): number {
  let most = 0;
  for (let edge = 0; edge < units.length; edge++) most = Math.max(most, Math.abs(units[edge]));
  return most;
}

function totalOf(units: Float64Array, edges: readonly number[]): bigint {
  return edges.reduce((sum, edge) => sum + BigInt(units[edge]), 0n);
}
