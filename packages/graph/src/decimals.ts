// People write weights as decimals, which floats hold only nearly. Working with the whole numbers
// behind them keeps a tie a tie, and makes 0.1 and 0.2 add up to 0.3.

const MAX_DIVISOR = 1e12;

/** The least power of ten, from `divisor` up, that makes `value` whole. Infinity if none up to 10^12 does. */
export function divisorFor(value: number, divisor = 1): number {
  let enough = divisor;
  while (enough < Infinity && Math.floor(value * enough + 0.5) / enough !== value)
    enough = enough < MAX_DIVISOR ? 10 * enough : Infinity;
  return enough;
}

export function addUp(values: readonly number[]): number {
  const divisor = values.reduce((least, value) => divisorFor(value, least), 1);
  const size = values.reduce((sum, value) => sum + Math.abs(value), 0);
  if (!(size * divisor <= Number.MAX_SAFE_INTEGER))
    return values.toSorted((a, b) => Math.abs(a) - Math.abs(b)).reduce((a, b) => a + b, 0);
  return values.reduce((sum, value) => sum + Math.round(value * divisor), 0) / divisor;
}

/** A product without the noise of binary arithmetic: 1.5 times 0.1 is 0.15. */
export function times(value: number, factor: number): number {
  const divisor = factor === 1 ? Infinity : divisorFor(value) * divisorFor(factor);
  const product = value * factor;
  return Math.abs(product * divisor) < 2 ** 50 ? Math.round(product * divisor) / divisor : product;
}

/** The greatest common divisor of two whole numbers of 0 or more. */
export function commonDivisor(first: number, second: number): number {
  return second === 0 || !Number.isFinite(second) ? first : commonDivisor(second, first % second);
}
