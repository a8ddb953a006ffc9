export function count(value: number): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: value >= 100 ? 1 : 3 });
}

/** Only certainty shows as 100%. */
export function percent(share: number, round = Math.round): string {
  const tenths = round(1000 * share);
  return `${((share < 1 && round !== Math.ceil ? Math.min(999, tenths) : tenths) / 10).toFixed(1)}%`;
}
