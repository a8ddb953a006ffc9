import { quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { isMissing } from "../cells/sheet.js";

const NOBODY = /^(?:[-–—]|altruist(?:ic)?|ndd|non-?directed)$/i;

export function meansNoPartner(cell: string): boolean {
  return isMissing(cell) || NOBODY.test(cell);
}

/**
 * Works out what each cell of a partner column means: a patient's id, or null for an altruist. A
 * cell that equals the id of a patient in the table always means that patient, even if it is `NA`.
 *
 * @param cells - The distinct cells, each with the first line that has it.
 */
export function readPartners(
  cells: ReadonlyMap<string, number>,
  patients: ReadonlySet<string>,
  diagnostics: Diagnostics,
): Map<string, string | null> {
  const strangers = [...cells.keys()].filter((cell) => cell !== "" && !patients.has(cell));
  const blanks = new Set(strangers.filter((cell) => meansNoPartner(cell)));
  for (const cell of blanks) {
    const guess = `the partner ${quote(cell)} is taken for none, so such a donor is an altruist.`;
    // If altruists already have empty cells, a cell such as `NA` may mean an unknown partner.
    if (cells.has(""))
      diagnostics.ask(
        `the partner ${quote(cell)} is no patient, and other cells are empty. Name the patient, or for an altruist leave the cell empty.`,
        cells.get(cell),
      );
    diagnostics.note("GUESSED_ALTRUISTS", guess);
  }
  // pandas writes a column of whole numbers as 1.0, 2.0 if any of its cells is empty.
  const floats = new Set(strangers.filter((cell) => /^\d+[.,]0$/.test(cell)));
  const areFloats = floats.size > 0 && ![...patients].some((id) => /^\d+[.,]\d+$/.test(id));
  if (areFloats) {
    const [first] = floats;
    diagnostics.note(
      "GUESSED_NAMES",
      `the partner ${quote(first)} is taken for ${quote(first.slice(0, -2))}, and likewise the others.`,
    );
  }
  const meaningOf = (cell: string): string | null =>
    cell === "" || blanks.has(cell)
      ? null
      : areFloats && floats.has(cell)
        ? cell.slice(0, -2)
        : cell;
  return new Map(Array.from(cells.keys(), (cell) => [cell, meaningOf(cell)]));
}
