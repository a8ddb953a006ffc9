export interface Timing<Result> {
  readonly result: Result;
  readonly milliseconds: number;
}

/** Repeats `work` for `seconds`, and at least once. The time is the median run's. */
export function time<Result>(work: () => Result, seconds: number): Timing<Result> {
  const times: number[] = [];
  const deadline = performance.now() + 1000 * seconds;
  for (;;) {
    const start = performance.now();
    const result = work();
    times.push(performance.now() - start);
    if (performance.now() >= deadline) return { result, milliseconds: median(times) };
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
