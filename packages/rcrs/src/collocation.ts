/**
 * Functions on [0, 1] held as their values at Chebyshev points. Integration is exact for
 * polynomials of degree below `size`, and near machine precision for smooth functions.
 */
export class Collocation {
  /** The points lie strictly inside the interval, so that a jump at either end does no harm. */
  readonly points: Float64Array;
  /** Row i holds the weights that integrate from 0 to point i. The last row integrates to 1. */
  readonly #weights: Float64Array[];

  constructor(size: number) {
    const angles = Array.from({ length: size }, (_, index) => (Math.PI * (index + 0.5)) / size);
    this.points = Float64Array.from(angles, (angle) => (1 + Math.cos(angle)) / 2);
    this.#weights = [...angles, 0].map((limit) =>
      Float64Array.from(angles, (angle) => {
        let sum = 0;
        for (let degree = 0; degree < size; degree++) {
          const coefficient = (degree === 0 ? 1 : 2) * Math.cos(degree * angle);
          sum += coefficient * (antiderivative(degree, limit) - antiderivative(degree, Math.PI));
        }
        return sum / size / 2;
      }),
    );
  }

  /** The integral from 0 to the point numbered `upTo`, or to 1 if that is `size`. */
  integrate(values: Float64Array, upTo = this.points.length): number {
    const weights = this.#weights[upTo];
    let sum = 0;
    for (let index = 0; index < weights.length; index++) sum += weights[index] * values[index];
    return sum;
  }
}

/** The antiderivative of the Chebyshev polynomial of this degree, at cos(angle). */
function antiderivative(degree: number, angle: number): number {
  const below = degree === 1 ? 0 : Math.cos((degree - 1) * angle) / (degree - 1);
  return (Math.cos((degree + 1) * angle) / (degree + 1) - below) / 2;
}
