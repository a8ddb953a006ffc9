import { parsePlainNumber } from "../cells/text/plain-numbers.js";

// The normalized forms in which names are compared.

/** A label without the harmless changes that a spreadsheet may make to it. */
export function canonical(label: string): string {
  if (/^[!-~]*$/.test(label)) return label;
  return label
    .replace(/\r\n?/g, "\n")
    .replace(/[‘’]/g, "'")
    .replace(/\u00a0/g, " ")
    .trim()
    .normalize();
}

/** A key shared by names that differ only in case, spaces, accents or the format of a number. */
export function looseKey(label: string): string {
  if (/^[a-z_-]*(?:[1-9]\d*)?$/.test(label)) return label;
  const number = label.length > 15 ? Number.NaN : parsePlainNumber(label.trim());
  if (!Number.isNaN(number)) return String(number);
  return canonical(label)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\u200b-\u200d\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "")
    .replace(/(?<![\d.])0+(?=\d)/g, "");
}

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const DATE = new RegExp(
  `^(?:\\d{4}-\\d\\d-\\d\\d(?:[ T]00:00(?::00)?)?|\\d\\d?([/.-])\\d\\d?\\1(?:\\d\\d){1,2}|\\d\\d?[ -]${MONTH}(?:[ -](?:\\d\\d){1,2})?|${MONTH}-\\d\\d)$`,
  "i",
);
const SHORT_DATE = new RegExp(
  `^(?:\\d\\d?[/.-]\\d\\d?|${MONTH}[ -]?\\d\\d?|\\d\\d?[ -]?${MONTH})$`,
  "i",
);

/** Whether a name looks like a spreadsheet's way of writing a date or a rounded long number. */
export function looksConverted(name: string): boolean {
  return DATE.test(name) || /^\d[.,]\d+E\+\d\d$/.test(name);
}

/**
 * Gives keys that stay the same when a spreadsheet converts a name. `3/4` may come back as `4-Mar`
 * or `03/04/26`, so a date has a key for each pair of its numbers, in ascending order. A long
 * numeric id may be rounded, so its key is its value to three significant digits.
 */
export function conversionKeys(name: string): string[] {
  if (/^\d{12,}$|^\d[.,]\d+E\+\d\d$/.test(name))
    return [Number(name.replace(",", ".")).toPrecision(3)];
  if (!DATE.test(name) && !SHORT_DATE.test(name)) return [];
  const numbers = (name.toLowerCase().match(/\d+|[a-z]{3,}/g) ?? [])
    .slice(0, 3)
    .map((part) => (Number(part) || MONTHS.indexOf(part.slice(0, 3)) + 1) % 100);
  return numbers.flatMap((first, at) =>
    numbers.slice(at + 1).map((second) => `${Math.min(first, second)} ${Math.max(first, second)}`),
  );
}

/**
 * The numbers and single letters in a name, which tell apart the members of a series such as
 * `firm-12` and `firm-13`, or `Room A` and `Room B`.
 */
export function serialOf(name: string): string {
  const marks = name.toLowerCase().match(/[1-9]\d*|(?<![\p{L}\p{M}])\p{L}(?![\p{L}\p{M}])/gu);
  return marks?.join(" ") ?? "";
}
