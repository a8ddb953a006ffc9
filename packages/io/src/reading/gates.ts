import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import { isMissing } from "../cells/sheet.js";
import { findHeading, normalizeHeading, wordsOf } from "./headings.js";
import { NONE } from "./question.js";
import { type ListReading, otherColumns } from "./read-list.js";
import { isVerdict, parseResult } from "./result-words.js";

// Finds the columns that rule rows out, such as `eligible` or `conflict`, which are called gates
// here. Ignoring one would match pairs that the user has excluded. A column is a gate if the user
// names it, or if its heading is unmistakable and its cells say yes or no.

/** A column of yes and no that says whether a row is a possible match at all. */
export interface Gate {
  readonly column: number;
  /** Under `allowed` a no rules the row out. Under `forbidden` a yes does. */
  readonly role: "allowed" | "forbidden";
}

const HEADINGS = {
  allowed: /^(?:is)?(?:allowed|compatible|eligible|feasible|permitted|possible)$/,
  forbidden:
    /^(?:is|has)?(?:banned|blocked|coi|conflict(?:ofinterest)?|excluded?|forbidden|incompatible|ineligible)$/,
};

/**
 * Headings that may rule rows out, but may also be mere information, as `ABO compatible` can be.
 * Such a column is not applied, and the review only warns of it.
 */
const HINTS = {
  forbidden:
    /\b(?:incompatib|ineligib|unacceptab|unavailab|unsuitab|inactive|conflict|coi\b|exclu|forbid|ban(?:ned)?\b|block|veto|withdr|cancel|not )/,
  allowed:
    /\b(?:compatib|eligib|allow|permit|feasib|possib|availab|suitab|acceptab|approv|qualif|includ|active|valid|can )/,
};

/** Finds the gates: the columns that the user has named, or whose headings leave no doubt. */
export function findGates(
  list: ListReading,
  options: TableOptions,
  diagnostics: Diagnostics,
): Gate[] {
  const { headings, rows, line } = list;
  return (["allowed", "forbidden"] as const).flatMap((role) => {
    const name = options.columns?.[role];
    if (name === NONE) return [];
    const isGate = (column: number): boolean =>
      HEADINGS[role].test(normalizeHeading(headings[column])) &&
      rows.every(
        ({ cells }) =>
          isMissing(cells[column] ?? "") || answerIn(cells[column], role) !== undefined,
      );
    const named = name === undefined ? [] : [findHeading(headings, name)];
    if (named[0] === -1) {
      diagnostics.fail(
        advice`${fillIn("columns")} names ${quote(name ?? "")}, but no column has that heading.`,
        line,
        "MISSING_COLUMN",
      );
    }
    const columns = new Set([...named, ...otherColumns(list).filter(isGate)]);
    return Array.from(columns, (column) => ({ column, role }));
  });
}

/** The role that a heading hints at, if any. */
export function hintedGate(heading: string): Gate["role"] | undefined {
  const words = wordsOf(heading);
  return (["forbidden", "allowed"] as const).find((role) => HINTS[role].test(words));
}

/** Whether a cell under a gate rules its row out. */
export function closes(role: Gate["role"], cell = ""): boolean {
  return answerIn(cell, role) === (role === "forbidden");
}

function answerIn(cell: string, role: Gate["role"]): boolean | undefined {
  if (role === "allowed") return parseResult(cell);
  // Under a heading such as `conflict`, an x means yes, and so do `incompatible` and `fail`.
  return /^x$/i.test(cell) || (isVerdict(cell) ? !parseResult(cell) : parseResult(cell));
}
