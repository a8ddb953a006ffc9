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

export function describeInterval({ low, high }: Evaluation): string {
  return `95% interval ${percent(low, Math.floor)} to ${percent(high, Math.ceil)}`;
}

export function describeEstimate(estimate: Evaluation, { partners }: Pool): string[] {
  const { ratio, samples, planned, omniscient, matches } = estimate;
  if (omniscient === 0) {
    return [
      `Nothing could be matched in any of ${counted(samples, "sample")}, even with every test.`,
    ];
  }
  return [
    `Expect ${percent(ratio)} of the best possible weight (${describeInterval(estimate)}, ` +
      `${counted(samples, "sample")}):`,
    `${counted(matches, partners ? "transplant" : "match", 3)} with a weight of ${amount(planned, 4)}, against ${amount(omniscient, 4)} if everything were tested.`,
    ...describeBound(estimate),
  ];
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
