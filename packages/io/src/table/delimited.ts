import { CsvError, type Options, parse } from "#csv-parse";
import type { Diagnostics } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import type { SourceText } from "../text/source-text.js";
import { knownHeadingCount } from "./headings.js";
import { filledCount, looksNumeric, type Row, type Sheet } from "./sheet.js";

const WHITESPACE = " ";
/** In order of preference: a comma or a space is the likeliest to be part of a cell. */
const DELIMITERS = ["\t", ";", "|", ",", WHITESPACE];

/** Text with one row a line and some delimiter between the cells, which is worked out. */
export function delimitedSheet(text: SourceText, diagnostics: Diagnostics): Sheet {
  text.checkLineLengths();
  const lines = text.head();
  const declared = /^"?sep=(.)"?\1*\s*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = "";
  const readings = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const head = readHead(lines, delimiter);
    return { delimiter, head, score: plausibility(head) };
  });
  const { delimiter, head } = readings.reduce((best, next) =>
    next.score > best.score ? next : best,
  );

  return {
    head,
    dots: delimiter === ";" ? "doubtful" : "usual",
    forEachRow(fromLine, visit) {
      if (delimiter !== WHITESPACE) {
        parseRows(text.from(fromLine), fromLine, delimiter, diagnostics, visit);
        return;
      }
      for (const line of text.lines()) {
        if (line.number >= fromLine) visit(splitOnWhitespace(line.text), line.number);
      }
    },
  };
}

/** Favours a known header, then rows of several cells, with numbers from the third on. */
function plausibility(head: readonly Row[]): number {
  let rowScore = 0;
  let headerScore = 0;
  for (const { cells } of head) {
    if (filledCount(cells) < 2) continue;
    const numbers = cells.slice(2, 4).filter(looksNumeric).length;
    rowScore += 1 + numbers;
    if (numbers === 0 && !cells.some((cell) => /[\t,;]/.test(cell))) {
      headerScore = Math.max(headerScore, knownHeadingCount(cells));
    }
  }
  return rowScore + (headerScore >= 2 ? headerScore * head.length : 0);
}

/** Each line alone, so that a stray quote in a title spoils nothing below it. */
function readHead(lines: readonly string[], delimiter: string): Row[] {
  const split = (line: string): string[] => {
    if (delimiter === WHITESPACE) return splitOnWhitespace(line);
    if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
    // The quote added on the second try closes a cell that goes on in the next line.
    for (const attempt of [line, `${line}"`]) {
      try {
        return parse(attempt, csvOptions(delimiter))[0];
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
      }
    }
    return [line];
  };
  return lines
    .map((line, index) => ({ cells: split(line), line: index + 1 }))
    .filter(({ cells }) => filledCount(cells) > 0);
}

function splitOnWhitespace(line: string): string[] {
  const cells = line.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  return cells.map((cell) => (/^".*"$/.test(cell) ? cell.slice(1, -1) : cell));
}

function csvOptions(delimiter: string): Options & { columns?: false } {
  return {
    delimiter,
    record_delimiter: "\n",
    trim: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    max_record_size: LIMITS.lineBytes,
  };
}

function parseRows(
  bytes: Uint8Array,
  fromLine: number,
  delimiter: string,
  diagnostics: Diagnostics,
  visit: (cells: readonly string[], line: number) => void,
): void {
  let lastLine = fromLine - 1;
  const onRecord = (cells: string[], { lines }: { lines: number }): null => {
    const endLine = fromLine - 1 + lines;
    const breaks = endLine === lastLine + 1 ? 0 : cells.join("").split("\n").length - 1;
    lastLine = endLine;
    visit(cells, endLine - breaks);
    return null;
  };
  try {
    // Node's build of the parser takes a Buffer, which spares a copy; the browser's takes text.
    const input = globalThis.Buffer
      ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
      : new TextDecoder().decode(bytes);
    parse(input, { ...csvOptions(delimiter), on_record: onRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    diagnostics.fail(
      'a quoted cell is not closed properly. Inside quotes, write a quote as "".',
      lastLine + 1,
    );
  }
}
