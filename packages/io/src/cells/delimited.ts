import { quote } from "@stochmatch/graph/internal";
import { CsvError, type Options, parse } from "#csv-parse";
import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import { filledCount, looksNumeric, type Row, type Sheet, uncommented } from "./sheet.js";
import { splitPlainRows } from "./text/plain-rows.js";
import type { SourceText } from "./text/source-text.js";

// Splits CSV and similar text into cells. A file's name does not tell its delimiter, so the first
// lines are split with each candidate, and the result that looks most like a table wins. The rest
// is parsed in chunks, so that a large file never has to fit into one string.

/** Makes a known header outweigh any score that the first rows can reach. */
const HEADER_WEIGHT = 1e6;
/** The rows of a larger chunk would live long enough to be copied by the garbage collector. */
const CHUNK_BYTES = 2 ** 13;
const LINE_FEED = 0x0a;
const WHITESPACE = " ";
/** In order of preference: a comma or a space is the likeliest to be part of a cell. */
const DELIMITERS = ["\t", ";", "|", ",", WHITESPACE];
const SPREADSHEET_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!)$/;

/** How many of a row's cells are known headings. The delimiter that gives a header is the right one. */
type HeadingCounter = (cells: readonly string[]) => number;

/** Text with one row a line and some delimiter between the cells, which is worked out. */
export function delimitedSheet(
  text: SourceText,
  countHeadings: HeadingCounter,
  diagnostics: Diagnostics,
): Sheet {
  text.checkLineLengths();
  const lines = text.head();
  const declared = /^"?sep=(.)"?\1*\s*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = "";
  // Where tabs part the cells, spaces belong to them.
  const filled = lines.filter((line) => line.trim() !== "");
  const hasTabs = 2 * filled.filter((line) => line.trim().includes("\t")).length > filled.length;
  const candidates = DELIMITERS.filter((delimiter) => delimiter !== WHITESPACE || !hasTabs);
  const readings = (declared ? [declared] : candidates).map((delimiter) => {
    const head = readHead(lines, delimiter);
    return { delimiter, head, score: plausibility(head, delimiter, countHeadings) };
  });
  const { delimiter, head } = readings.reduce((best, next) =>
    next.score > best.score ? next : best,
  );

  let quotedLines: Set<number> | undefined;
  return {
    head,
    dots: delimiter === ";" ? "doubtful" : "usual",
    isSpaced: delimiter === WHITESPACE,
    isText(line) {
      quotedLines ??= linesStartingWith('"#', text);
      return quotedLines.has(line);
    },
    faultIn(cells, _, columns) {
      for (const column of columns) {
        const cell = cells[column];
        if (cell?.[0] === "#" && SPREADSHEET_ERROR.test(cell)) {
          return `${quote(cell)} in column ${column + 1} is a spreadsheet's error. Correct it.`;
        }
      }
      return undefined;
    },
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

function linesStartingWith(start: string, text: SourceText): Set<number> {
  const numbers = new Set<number>();
  for (const line of text.lines()) if (line.text.startsWith(start)) numbers.add(line.number);
  return numbers;
}

/** A known header decides. Failing that, rows of several cells count, with numbers from the third on. */
function plausibility(
  head: readonly Row[],
  delimiter: string,
  countHeadings: HeadingCounter,
): number {
  let rowScore = 0;
  let headerScore = 0;
  for (const [index, row] of head.entries()) {
    const { cells } = row;
    if (filledCount(cells) < 2) continue;
    // A comment's words say nothing about the rows, unless it is their header.
    const isComment = /^[#%](?:[#%\s]|$)/.test(cells[0]);
    if (isComment && uncommented(row).length !== head[index + 1]?.cells.length) continue;
    // `Pair 1,Pair 2` has two cells, though a number would be its third word.
    const isMiscut =
      delimiter === WHITESPACE && cells.slice(0, 2).some((cell) => /[,;|]/.test(cell));
    const numbers = isMiscut ? 0 : cells.slice(2, 4).filter(looksNumeric).length;
    rowScore += 1 + numbers;
    if (numbers === 0 && !cells.some((cell) => /[\t,;]/.test(cell))) {
      headerScore = Math.max(headerScore, countHeadings(cells));
    }
  }
  return headerScore >= 2 ? headerScore * HEADER_WEIGHT : rowScore;
}

/** Each line alone, so that a stray quote in a title spoils nothing below it. */
function readHead(lines: readonly string[], delimiter: string): Row[] {
  const split = (line: string): string[] => {
    if (delimiter === WHITESPACE) return splitOnWhitespace(line);
    if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
    // The quote added on the second try closes a cell that goes on in the next line.
    const options = csvOptions(delimiter);
    return (tryParse(line, options) ?? tryParse(`${line}"`, options))?.[0] ?? [line];
  };
  return lines
    .map((line, index) => ({ cells: split(line), line: index + 1, isQuoted: line[0] === '"' }))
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
    max_record_size: LIMITS.lineBytes,
  };
}

/**
 * Parses a chunk of whole lines at a time. Asking the parser for each row's line would double its
 * time, so every line yields a row and we count them, with the line breaks inside quotes.
 */
function parseRows(
  bytes: Uint8Array,
  fromLine: number,
  delimiter: string,
  diagnostics: Diagnostics,
  visit: (cells: readonly string[], line: number) => void,
): void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const options = csvOptions(delimiter);
  let line = fromLine;
  const deliver = (cells: string[], maySpanLines: boolean): void => {
    visit(cells, line);
    line += maySpanLines ? cells.join("").split("\n").length : 1;
  };

  for (let start = 0, size = CHUNK_BYTES; start < bytes.length; ) {
    const end = bytes.indexOf(LINE_FEED, start + size) + 1 || bytes.length;
    const chunk = decoder.decode(bytes.subarray(start, end));
    const plain = splitPlainRows(chunk, delimiter);
    const rows = plain ?? tryParse(chunk, options);
    if (rows) {
      for (const cells of rows) deliver(cells, !plain);
      [start, size] = [end, CHUNK_BYTES];
    } else if (end < bytes.length && size <= LIMITS.lineBytes) {
      // The chunk may have ended inside a quoted cell.
      size *= 2;
    } else {
      tryParse(chunk, { ...options, on_record: (cells) => void deliver(cells, true) });
      diagnostics.fail(
        'a quoted cell is not closed properly. Inside quotes, write a quote as "".',
        line,
      );
    }
  }
}

function tryParse(text: string, options: Options & { columns?: false }): string[][] | undefined {
  try {
    return parse(text, options);
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
