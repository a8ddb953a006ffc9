// The standard normal distribution, to about fourteen digits.

/** Nearer to 0 than this the series is quicker, and further out the continued fraction. */
const TAIL = 2.5;

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

/** Φ(x), the probability of a value below x. */
export function normalBelow(x: number): number {
  if (x < -TAIL) return normalDensity(x) / tailHazard(-x);
  if (x > TAIL) return 1 - normalBelow(-x);
  let sum = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17; odd += 2) {
    term *= (x * x) / odd;
    sum += term;
  }
  return 0.5 + sum * normalDensity(x);
}

/** φ(x) / Φ(x), which stays exact where both are too small for a float. */
export function normalHazard(x: number): number {
  return x < -TAIL ? tailHazard(-x) : normalDensity(x) / normalBelow(x);
}

/** The x at which Φ reaches a probability strictly between 0 and 1. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  // Newton's method on ln Φ, which is concave, so that it closes in from this start on the left.
  let x = -Math.sqrt(-2 * Math.log(2 * probability));
  for (let step = Infinity, round = 0; Math.abs(step) > 1e-8 && round < 40; round++) {
    const hazard = normalHazard(x);
    step = (Math.log(probability * hazard * Math.sqrt(2 * Math.PI)) + 0.5 * x * x) / hazard;
    x += step;
  }
  return x;
}

/** A standard normal from two uniform numbers in [0, 1), by Box and Muller's method. */
export function normalFrom(first: number, second: number): number {
  return Math.sqrt(-2 * Math.log(1 - first)) * Math.cos(2 * Math.PI * second);
}

/** Laplace's continued fraction x + 1 / (x + 2 / (x + ...)), from the inside out. */
function tailHazard(x: number): number {
  let value = x;
  for (let depth = 8 + Math.ceil(400 / (x * x)); depth > 0; depth--) value = x + depth / value;
  return value;
}
