const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite number as programs write it, else NaN. `Number` alone would take "", "0x1f" and more. */
export function parsePlainNumber(text: string | undefined): number {
  const value = text !== undefined && DECIMAL.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Digits alone, else NaN. */
export function parseCount(text: string | undefined): number {
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : Number.NaN;
}

/** Whether two numbers differ by no more than the noise of binary arithmetic. */
export function areClose(first: number, second: number): boolean {
  return Math.abs(first - second) <= 1e-13 * Math.max(Math.abs(first), Math.abs(second));
}
