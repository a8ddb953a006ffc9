import type { Label } from "@stochmatch/graph";
import type { LoadedResults, Pool } from "@stochmatch/io";
import type { Evaluation } from "@stochmatch/sparsifier";

export function counted(count: number, noun: string, digits?: number): string {
  return `${amount(count, digits)} ${noun}${count === 1 ? "" : noun.endsWith("ch") ? "es" : "s"}`;
}

const MAX_LISTED = 12;

export function listed(names: readonly Label[]): string {
  const rest = names.length - MAX_LISTED;
  return names.slice(0, MAX_LISTED).join(", ") + (rest > 0 ? ` and ${amount(rest)} more` : "");
}

/** Whole numbers in full, and others to a few digits. */
export function amount(value: number, digits = 12): string {
  const size = Math.abs(value);
  if (size >= 2 ** 53 || (size > 0 && size < 1e-6))
    return Number(value.toPrecision(digits)).toExponential();
  const maximumSignificantDigits = Math.max(digits, String(Math.round(value)).length);
  return value.toLocaleString("en-US", { maximumSignificantDigits });
}

/** An interval's ends are rounded outwards, and only certainty shows as 100%. */
export function percent(share: number, round = Math.round): string {
  const tenths = round(Number((share * 1000).toFixed(6)));
  return `${((share < 1 && round !== Math.ceil ? Math.min(999, tenths) : tenths) / 10).toFixed(1)}%`;
}

/** An interval wider than this makes a point figure mislead, however it came about. */
const WIDE = 0.1;

export function describeInterval({ low, high }: Evaluation): string {
  return `95% interval ${percent(low, Math.floor)} to ${percent(high, Math.ceil)}`;
}

export function describeEstimate(estimate: Evaluation, { partners }: Pool): string[] {
  const { ratio, low, high, samples, planned, omniscient, matches, stoppedShort } = estimate;
  if (omniscient === 0) {
    const where = samples === 0 ? "" : ` in any of ${counted(samples, "sample")}`;
    return [`Nothing could be matched${where}, even with every test.`];
  }
  const figures =
    `${counted(matches, partners ? "transplant" : "match", 3)} with a weight of ${amount(planned, 4)}, ` +
    `against ${amount(omniscient, 4)} if everything were tested.`;
  const basis =
    samples === 0
      ? "worked out exactly"
      : `${describeInterval(estimate)}, ${counted(samples, "sample")}`;
  const lines =
    stoppedShort || high - low > WIDE
      ? [
          `Expect between ${percent(low, Math.floor)} and ${percent(high, Math.ceil)} of the best possible weight (95% interval).`,
          `Sampling stopped at ${counted(samples, "sample")}, short of the usual precision; --samples can ask for more.`,
          `Those gave ${percent(ratio)}: ${figures}`,
        ]
      : [`Expect ${percent(ratio)} of the best possible weight (${basis}):`, figures];
  return [...lines, ...describeBound(estimate)];
}

export function describeBound({ omniscientIsBound }: Evaluation): string[] {
  return omniscientIsBound
    ? [
        "The best possible weight is an upper bound, from a linear program, so a share may be understated.",
      ]
    : [];
}

export function describeResults({ passed, failed, untested }: LoadedResults): string {
  const open =
    untested.length > 0
      ? ` ${amount(untested.length)} more have no result, and count as not tested.`
      : "";
  return `${counted(passed.length, "test")} passed and ${amount(failed.length)} failed.${open}`;
}
