import { StochmatchError, show } from "./errors.js";

/**
 * The values that {@link checkNumber} accepts. Both ends are included.
 *
 * @category Handle errors
 */
export interface NumberRule {
  /** The least value allowed. */
  readonly min?: number;
  /** The greatest value allowed. */
  readonly max?: number;
  /** Whether only safe integers are allowed. */
  readonly integer?: boolean;
}

/**
 * Returns `value` if it is a finite number that meets `rule`.
 *
 * @throws {@link StochmatchError} `INVALID_ARGUMENT`, naming the argument `name`.
 * @category Handle errors
 */
export function checkNumber(name: string, value: unknown, rule: NumberRule = {}): number {
  const { min = -Infinity, max = Infinity, integer = false } = rule;
  const isOfKind = integer ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (typeof value === "number" && isOfKind && value >= min && value <= max) return value;

  let wanted = integer ? "a whole number" : "a finite number";
  if (min > -Infinity) wanted += max < Infinity ? ` from ${min} to ${max}` : ` of at least ${min}`;
  else if (max < Infinity) wanted += ` of at most ${max}`;
  throw new StochmatchError("INVALID_ARGUMENT", `${name} must be ${wanted}, not ${show(value)}.`);
}
