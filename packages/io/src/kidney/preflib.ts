import { quote } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import { addNumberedRow } from "../assembly/numbered-rows.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { parseCount } from "../cells/text/plain-numbers.js";
import type { Line, SourceText } from "../cells/text/source-text.js";
import { readPreflibDat } from "./preflib-dat.js";
import { assembleProgramme, numberedProgramme } from "./programme.js";

/** PrefLib's files have both "altruist" and the misspelling "alturist". */
const ALTRUIST = /^alt(?:ru|ur)ist/i;
const OLD_HEADER = /^(\d+)\s*,\s*(\d+)$/;

export function isPreflib(head: readonly string[]): boolean {
  if (OLD_HEADER.test(head[0])) return /^1\s*,\s*(?:pair|alt\w+ist) \d+$/i.test(head[1] ?? "");
  return head.some((line) => /^#\s*(?:DATA TYPE:\s*wmd|NUMBER ALTERNATIVES:)/i.test(line));
}

interface Header {
  readonly vertexCount: number;
  readonly arcCount: number;
  readonly line: number;
  /** The altruists' indices, counted from 0. */
  readonly altruists: Set<number>;
  /** The number that the arcs use for the first vertex. */
  readonly firstNumber: 0 | 1;
}

/**
 * Reads a PrefLib `.wmd` file in the current or the old layout, and takes PRA from the `.dat` file
 * beside it. Pairs are labelled from 1.
 */
export function readPreflib(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const lines = text.lines();
  const isOld = OLD_HEADER.test(text.lines().next().value?.text ?? "");
  const header = isOld ? readOldHeader(lines, diagnostics) : readHeader(text.lines(), diagnostics);
  const { vertexCount, altruists } = header;

  const all = new EdgeList(diagnostics);
  const numbering = { first: header.firstNumber, count: vertexCount };
  for (const { text: line, number } of lines) {
    if (line[0] !== "#") addNumberedRow(all, line.split(/\s*,\s*/), number, numbering);
  }
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("arc", header.arcCount, all.count, header.line);

  const dat = options.sibling?.(".dat");
  const details = dat ? readPreflibDat(dat, vertexCount) : [];
  const people = Array.from({ length: vertexCount }, (_, index) => ({
    label: String(index + 1),
    isAltruist: altruists.has(index) || details[index]?.isAltruist === true,
    pra: details[index]?.pra,
  }));
  const praSource = "it belongs in a .dat file of the same name beside this one";
  return assembleProgramme(numberedProgramme(all, people, praSource), options, diagnostics);
}

/** Reads the current header, which has lines of `# KEY: value`. */
function readHeader(lines: Iterable<Line>, diagnostics: Diagnostics): Header {
  const altruists = new Set<number>();
  const counts = { vertexCount: Number.NaN, arcCount: Number.NaN, line: 1 };
  for (const { text, number } of lines) {
    if (text[0] !== "#") break;
    const colon = text.indexOf(":");
    const key = text.slice(1, colon).trim().toUpperCase();
    const value = text.slice(colon + 1).trim();
    if (key === "NUMBER ALTERNATIVES") counts.vertexCount = parseCount(value);
    if (key === "NUMBER EDGES")
      Object.assign(counts, { arcCount: parseCount(value), line: number });
    if (key.startsWith("ALTERNATIVE NAME ") && ALTRUIST.test(value)) {
      altruists.add(parseCount(key.split(" ")[2]) - 1);
    }
    diagnostics.checkCounts(counts.vertexCount, counts.arcCount, number);
  }
  if (Number.isNaN(counts.vertexCount + counts.arcCount)) {
    diagnostics.fail('the header needs "# NUMBER ALTERNATIVES: N" and "# NUMBER EDGES: M".', 1);
  }
  return { ...counts, altruists, firstNumber: 1 };
}

/**
 * Reads the old header from `lines`: `n,m`, and then n names. In this layout the names are numbered
 * from 1, but the arcs number the same vertices from 0.
 */
function readOldHeader(lines: Iterator<Line>, diagnostics: Diagnostics): Header {
  const first: Line = lines.next().value;
  const [vertexCount, arcCount] = first.text.split(",").map(Number);
  diagnostics.checkCounts(vertexCount, arcCount, first.number);
  const altruists = new Set<number>();
  for (let index = 0; index < vertexCount; index++) {
    const next = lines.next();
    if (next.done) diagnostics.checkDeclared("name", vertexCount, index, first.number);
    const { text, number }: Line = next.value;
    const fields = text.split(/\s*,\s*/);
    if (fields.length !== 2 || parseCount(fields[0]) !== index + 1) {
      diagnostics.fail(`expected "${index + 1},NAME", but found ${quote(text)}.`, number);
    }
    if (ALTRUIST.test(fields[1])) altruists.add(index);
  }
  return { vertexCount, arcCount, line: first.number, altruists, firstNumber: 0 };
}
