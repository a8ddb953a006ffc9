import { quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import type { Sheet } from "../cells/sheet.js";
import { fitOf, isTrait, wordsOf } from "./headings.js";

// Recognizes a table of ranked choices, such as `Student,Choice 1,Choice 2`. It needs one column of
// names, choices numbered from 1 without gaps, and no column of weights. With n choices, the first
// gets the weight n and the last gets 1.

/** A table with a row for each participant, which lists their choices from first to last. */
export interface ChoicesReading {
  readonly kind: "choices";
  /** The line of the header. */
  readonly line: number;
  readonly nameColumn: number;
  /** The columns of the choices, in order from the first choice to the last. */
  readonly choiceColumns: readonly number[];
}

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const CHOICE =
  /^(?:(\w+?)(?: (?:st|nd|rd|th))? )?(?:choice|pref|preference|rank|option|wish|pick)(?: (\d+))?$/;

/** The reading of `Student,Choice 1,Choice 2`, if the sheet is such a table. */
export function readChoices(
  { head }: Sheet,
  { header }: TableOptions,
  diagnostics: Diagnostics,
): ChoicesReading | undefined {
  const top = head.slice(0, 10).find(({ cells }) => cells.filter(placeIn).length > 1);
  if (!top || header === false) return undefined;
  const { cells, line } = top;
  const choiceColumns = [...cells.keys()]
    .filter((column) => placeIn(cells[column]) > 0)
    .sort((a, b) => placeIn(cells[a]) - placeIn(cells[b]));
  const others = [...cells.keys()].filter((at) => cells[at] !== "" && !choiceColumns.includes(at));
  const leading = others.filter((at) => at < choiceColumns[0] && !isTrait(cells[at]));
  const named =
    others.length > 1 && leading.length > 0 ? leading : others.filter((at) => !isTrait(cells[at]));
  const isSeries = choiceColumns.every((column, index) => placeIn(cells[column]) === index + 1);
  if (!isSeries || named.length !== 1 || others.some((at) => fitOf("weight", cells[at]) > 0))
    return undefined;
  diagnostics.note(
    "GUESSED_LAYOUT",
    `each row is taken for the ranked choices of one ${quote(cells[named[0]])}. A first choice has the weight ${choiceColumns.length}, and the last 1.`,
  );
  return { kind: "choices", line, nameColumn: named[0], choiceColumns };
}

/** 2 for `Choice 2`, `2nd choice` and `Second preference`, and 0 for any other heading. */
export function placeIn(heading: string): number {
  const [, before = "", after] = CHOICE.exec(wordsOf(heading)) ?? [];
  return Number(after ?? Number.parseInt(before, 10)) || ORDINALS.indexOf(before) + 1;
}
