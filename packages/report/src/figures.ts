import type { ComparedPlan, Evaluation } from "@stochmatch/sparsifier";

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const ROUNDED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

export function amount(value: number): string {
  return (Math.abs(value) >= 1000 ? WHOLE : ROUNDED).format(value);
}

export function noun(count: number, singular: string): string {
  return count === 1 ? singular : singular + (singular.endsWith("ch") ? "es" : "s");
}

export function counted(count: number, singular: string): string {
  return `${amount(count)} ${noun(count, singular)}`;
}

/** Only certainty shows as 100%. */
export function share(ratio: number): string {
  return `${(Math.round(1000 * (ratio < 1 ? Math.min(ratio, 0.999) : ratio)) / 10).toFixed(1)}%`;
}

/** Rounded outwards. */
export function interval({ low, high }: Evaluation): string {
  return `${share(Math.floor(1000 * low) / 1000)} to ${share(Math.ceil(1000 * high) / 1000)}`;
}

/** Whether the interval is too wide for a point figure to lead. */
export function isRough({ low, high, stoppedShort }: Evaluation): boolean {
  return stoppedShort === true || high - low > 0.1;
}

export function describeSamples({ samples }: Pick<Evaluation, "samples">): string {
  return samples === 0 ? "every possible outcome" : `${amount(samples)} simulated outcomes`;
}

/** A plan that is also among those compared was measured twice. It keeps its own figures everywhere. */
export function withOwnEstimate(
  plans: readonly ComparedPlan[],
  edges: readonly number[],
  estimate: Evaluation | null | undefined,
): ComparedPlan[] {
  const own = new Set(edges);
  const isSame = (plan: ComparedPlan): boolean =>
    plan.edges.length === own.size && plan.edges.every((edge) => own.has(edge));
  return plans.map((plan) => (isSame(plan) ? { ...plan, ...estimate } : plan));
}
