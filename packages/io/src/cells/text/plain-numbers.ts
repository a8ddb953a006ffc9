const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite number as programs write it, else NaN. `Number` alone would take "", "0x1f" and more. */
export function parsePlainNumber(text: string | undefined): number {
  const value = text !== undefined && DECIMAL.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Up to 15 digits with at most one point, else NaN. Such digits and their power of ten are both exact
 * as floats, so their quotient is the very number that `Number` gives, in a fraction of its time.
 */
export function parseShortNumber(text: string): number {
  const { length } = text;
  let digits = 0;
  let point = -1;
  for (let index = 0; index < length && length <= 15; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (text[index] === "." && point === -1 && index > 0) point = index;
    else return Number.NaN;
  }
  if (length === 0 || length > 15) return Number.NaN;
  return point === -1 ? digits : digits / POWERS_OF_TEN[length - 1 - point];
}

/** Digits alone, else NaN. */
export function parseCount(text: string | undefined): number {
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : Number.NaN;
}

/** Whether two numbers differ by no more than the noise of binary arithmetic. */
export function areClose(first: number, second: number): boolean {
  return Math.abs(first - second) <= 1e-13 * Math.max(Math.abs(first), Math.abs(second));
}
