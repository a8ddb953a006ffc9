/** Beyond this, log-gamma loses too many digits and the continued fraction gets slow. */
const LARGE_SHAPE = 1e7;

/** The x at which the Beta(a, b) distribution function reaches `probability`. */
export function betaQuantile(probability: number, a: number, b: number): number {
  if (a === 0) return 0;
  if (a > b) return 1 - betaQuantile(1 - probability, b, a);
  if (a > LARGE_SHAPE / 100) return nearlyNormalQuantile(probability, a, b);
  if (b > LARGE_SHAPE * 100) {
    // With a this much smaller the distribution is a gamma, and b only sets its scale.
    return (betaQuantile(probability, a, LARGE_SHAPE * 100) * (a + LARGE_SHAPE * 100)) / (a + b);
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  let low = 0;
  let high = 1;
  for (let step = 0; step < 100 && high - low > 1e-13 * high; step++) {
    const middle = (low + high) / 2;
    if (betaDistribution(middle, a, b, logBeta) < probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The t that Student's distribution exceeds with probability `tail`, which is at most 1/2. */
export function studentCritical(tail: number, degreesOfFreedom: number): number {
  const freedom = Math.min(degreesOfFreedom, LARGE_SHAPE);
  const share = betaQuantile(1 - 2 * tail, 0.5, freedom / 2);
  return Math.sqrt((freedom * share) / (1 - share));
}

/** The z that a standard normal exceeds with probability `tail`, to about seven digits. */
export function normalCritical(tail: number): number {
  return studentCritical(tail, Infinity);
}

/** The normal approximation with the first Cornish–Fisher term for skewness. */
function nearlyNormalQuantile(probability: number, a: number, b: number): number {
  const z = probability < 0.5 ? -normalCritical(probability) : normalCritical(1 - probability);
  const mean = a / (a + b);
  const deviation = Math.sqrt((mean * (1 - mean)) / (a + b + 1));
  return mean + z * deviation + ((z * z - 1) * (1 - 2 * mean)) / (3 * (a + b + 2));
}

function betaDistribution(x: number, a: number, b: number, logBeta: number): number {
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta);
  // The fraction converges quickly on the near side of the mean only.
  return x < (a + 1) / (a + b + 2)
    ? front / (a * continuedFraction(x, a, b))
    : 1 - front / (b * continuedFraction(1 - x, b, a));
}

/** 1 + d1 / (1 + d2 / ...) for the incomplete beta function, by Lentz's method. */
function continuedFraction(x: number, a: number, b: number): number {
  const tiny = 1e-300;
  let value = 1;
  let upper = 1;
  let lower = 0;
  for (let term = 1; term < 100_000; term++) {
    const half = term >> 1;
    const numerator = term & 1 ? -(a + half) * (a + b + half) : half * (b - half);
    const coefficient = (numerator * x) / ((a + term - 1) * (a + term));
    lower = 1 / (1 + coefficient * lower || tiny);
    upper = 1 + coefficient / upper || tiny;
    value *= upper * lower;
    if (term & 1 && Math.abs(upper * lower - 1) < 1e-15) break;
  }
  return value;
}

/** Stirling's series, once the argument has been stepped up to where the series is accurate. */
function logGamma(argument: number): number {
  let x = argument;
  let product = 1;
  for (; x < 20; x++) product *= x;
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * x * x)) / (x * x)) / (x * x)) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}
