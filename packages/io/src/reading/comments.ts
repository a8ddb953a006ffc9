import { filledCount, looksNumeric, type Sheet } from "../cells/sheet.js";

// Decides whether a row that starts with `#` is a comment or data. People comment rows out with
// `#`, but a name such as `#12` starts that way too. The rest of the table is the evidence: for
// example, a name that also appears in another column is a participant.

const PROSE = /^#(?:[#\s]|$)/;

/**
 * Makes a test of whether a row is a comment, as opposed to data with a name such as `#12`.
 *
 * @param isParticipant - Whether the pool has this name, if the table is about a known pool.
 */
export function commentTest(
  sheet: Sheet,
  firstLine: number,
  isParticipant: (name: string) => boolean = () => false,
): (cells: readonly string[], line: number) => boolean {
  let survey: Survey | undefined;
  return (cells, line) => {
    const [name] = cells;
    if (name[0] !== "#" || isParticipant(name) || sheet.isText?.(line)) return false;
    if (filledCount(cells) < 2 || name === "#") return true;
    survey ??= surveyNames(sheet, firstLine);
    if (survey.elsewhere.has(name)) return false;
    if (PROSE.test(name)) return true;
    // Some files with stochmatch's own header have such names without quotes. A row that was
    // commented out by hand looks different: its first name also appears without the `#`, or its
    // second name appears in no other row.
    const { ownNames } = survey;
    if (ownNames?.has(cells[1]) && !ownNames.has(name.slice(1))) return false;
    // If no other first cell is a number, `#12` is more likely a name than a commented-out 12.
    const isNumbered = looksNumeric(name.slice(1)) && !survey.hasNumbers;
    return !(isNumbered || !survey.hasUnmarked || /^#[^#\s]/.test(cells[1]));
  };
}

interface Survey {
  /** The cells that start with `#` in other columns than the first. */
  readonly elsewhere: Set<string>;
  /** The names in the rows without `#`. They are collected only under stochmatch's own header. */
  readonly ownNames?: Set<string>;
  /** Whether any row's first cell lacks the `#`, and whether any first cell is a number. */
  hasUnmarked: boolean;
  hasNumbers: boolean;
}

function surveyNames(sheet: Sheet, firstLine: number): Survey {
  const [top] = sheet.head;
  const isOwn = top.line === 1 && top.cells.slice(0, 3).join() === "source,target,weight";
  const survey: Survey = {
    elsewhere: new Set(),
    ownNames: isOwn ? new Set() : undefined,
    hasUnmarked: false,
    hasNumbers: false,
  };
  sheet.forEachRow(firstLine, (cells) => {
    if (/^[^#]/.test(cells[0] ?? "")) survey.ownNames?.add(cells[0]).add(cells[1]);
    survey.hasUnmarked ||= /^[^#]/.test(cells[0] ?? "");
    survey.hasNumbers ||= looksNumeric(cells[0]);
    for (const cell of cells.slice(1)) if (cell[0] === "#") survey.elsewhere.add(cell);
  });
  return survey;
}
