// Numbers and names as every package's messages show them.

/** Whole numbers in full, and others to at most `digits` digits. */
export function amount(value: number, digits = 12): string {
  const size = Math.abs(value);
  if (size >= 2 ** 53 || (size > 0 && size < 1e-6))
    return Number(value.toPrecision(digits)).toExponential();
  // Not by `toLocaleString`, whose first call takes longer than a small command's whole work.
  const [lead, exponent] = size.toExponential().split("e");
  const places = Math.max(digits, String(Math.round(size)).length) - 1;
  const rounded = Number(`${Math.round(Number(`${lead}e${places}`))}e${Number(exponent) - places}`);
  const text = String(rounded).replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
  return Number.isNaN(value) ? "NaN" : `${value < 0 ? "-" : ""}${text}`;
}

/** The form of a noun that goes with `count`. */
export function noun(count: number, singular: string): string {
  return count === 1 ? singular : singular + (singular.endsWith("ch") ? "es" : "s");
}

/** `3 matches`. */
export function counted(count: number, singular: string, digits?: number): string {
  const shown = amount(count, digits);
  return `${shown} ${noun(shown === "1" ? 1 : count, singular)}`;
}

/** `a, b, c and 9 more`, with at most `most` names written out. */
export function listed(names: readonly (string | number)[], most = 12): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${amount(rest)} more` : "");
}

/** `a, b and c`. */
export function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** Text from a file as a message shows it: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** What follows a message about the first of several cases. */
export function moreLike(others: number): string {
  return others > 0 ? ` There ${others > 1 ? "are" : "is"} ${amount(others)} more like this.` : "";
}
