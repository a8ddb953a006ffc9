import { shiftPoint } from "../number-reader.js";

/** How a number format turns a cell's stored number into text. */
export interface CellFormat {
  /** Whether the cell is marked as text. */
  readonly isText?: boolean;
  /** Writes the number as a date, a percentage and so on. A plain number is never rounded. */
  show(value: number): string;
}

export const GENERAL: CellFormat = { show: String };

/** The built-in formats that change a number's meaning, by the ranges of their ids. */
const BUILT_IN: readonly (readonly [first: number, last: number, code: string])[] = [
  [9, 10, "0%"],
  [14, 17, "yyyy-mm-dd"],
  [18, 21, "hh:mm"],
  [22, 22, "yyyy-mm-dd hh:mm"],
  [27, 36, "yyyy-mm-dd"],
  [45, 47, "hh:mm"],
  [49, 49, "@"],
  [50, 58, "yyyy-mm-dd"],
];
const DAY_SECONDS = 86_400;
/** The serial number of 1970-01-01, in each of the two systems of dates. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };

export function cellFormat(
  format: string | number,
  isFrom1904: boolean,
  { isDateFormat, isPercentFormat, getFormatDateInfo }: typeof import("numfmt"),
): CellFormat {
  const code =
    typeof format === "string"
      ? format
      : BUILT_IN.find(([first, last]) => first <= format && format <= last)?.[2];
  if (code === undefined || code.length > 255) return GENERAL;
  if (code === "@") return { ...GENERAL, isText: true };
  if (/^00+$/.test(code)) return { show: (value) => padded(value, code.length) };
  if (isPercentFormat(code)) return { show: (value) => `${shiftPoint(value, 2)}%` };
  if (!isDateFormat(code)) return GENERAL;
  const { year, month, day } = getFormatDateInfo(code);
  const epoch = isFrom1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900;
  return {
    show(value) {
      const seconds = Math.round(value * DAY_SECONDS);
      // A format with no date part shows a time of day or a duration. But a value of 366 days or
      // more is taken for a date anyway.
      if (!(year || month || day) && value >= 0 && value < 366) return clockText(seconds);
      return dateText(new Date(1000 * (seconds - epoch * DAY_SECONDS))) ?? String(value);
    },
  };
}

/** `2026-03-02`, with the time of day if there is one. */
export function dateText(date: Date): string | undefined {
  return date
    .toJSON()
    ?.replace(/(?::00)?\.\d+Z$/, "")
    .replace("T00:00", (midnight, at, text) => (at + 6 === text.length ? "" : midnight))
    .replace("T", " ");
}

function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .slice(0, parts[2] === 0 ? 2 : 3)
    .map((part) => padded(part, 2))
    .join(":");
}

function padded(value: number, digits: number): string {
  return Number.isInteger(value) && value >= 0 ? String(value).padStart(digits, "0") : `${value}`;
}
