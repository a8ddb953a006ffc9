import { EdgeList } from "../assembly/edge-list.js";
import { addNumberedRow, type Numbering } from "../assembly/numbered-rows.js";
import { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { type Line, SourceText } from "../cells/text/source-text.js";
import { assembleProgramme, numberedProgramme } from "./programme.js";

const HEADER = /^(\d+)\s+(\d+)$/;
const CLOSING = /^-1\s+-1\s+-1$/;

interface Header {
  readonly count: number;
  readonly arcCount: number;
  readonly line: number;
}

export function isKidneySolver([first, second = ""]: readonly string[]): boolean {
  return HEADER.test(first) && /^-?\d+\s+-?\d+\s+\S+$/.test(second);
}

/**
 * Reads kidney_solver's `.input` format. The altruists come from `.ndds` data, which is either
 * appended to the same file or in a file beside it. They are named `altruist-0` and so on.
 */
export function readKidneySolver(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const all = new EdgeList(diagnostics);
  const lines = text.lines();
  const header = readHeader(lines.next().value, diagnostics);
  const pairs = { first: 0, count: header.count };
  readArcs(lines, header, all, pairs, pairs);

  const joined: Line | undefined = lines.next().value;
  const ndds = joined ? undefined : options.sibling?.(".ndds");
  let altruistCount = 0;
  if (joined) altruistCount = readAltruists(joined, lines, pairs, all, diagnostics, options);
  else if (ndds) {
    const own = new Diagnostics(ndds.name);
    const ownLines = new SourceText(ndds, undefined, own).lines();
    altruistCount = readAltruists(ownLines.next().value, ownLines, pairs, all, own, options);
  } else if (options.exchange) {
    diagnostics.warn("NO_ALTRUISTS", "there is no .ndds file beside it, so nobody is an altruist.");
  }
  const people = Array.from({ length: pairs.count + altruistCount }, (_, index) => ({
    label: index < pairs.count ? String(index) : `altruist-${index - pairs.count}`,
    isAltruist: index >= pairs.count,
    pra: undefined,
  }));
  return assembleProgramme(
    numberedProgramme(all, people, "this format has none"),
    options,
    diagnostics,
  );
}

/**
 * Returns the number of altruists. Their arcs are added to `all` only for an exchange of single
 * crossmatches, because swaps cannot use them.
 */
function readAltruists(
  first: Line | undefined,
  lines: Iterator<Line>,
  pairs: Numbering,
  all: EdgeList,
  diagnostics: Diagnostics,
  { exchange }: PoolOptions,
): number {
  const header = readHeader(first, diagnostics);
  diagnostics.checkCounts(pairs.count + header.count, 0, header.line);
  const isJoined = diagnostics === all.diagnostics;
  if (!exchange && !isJoined) return header.count;
  const own = new EdgeList(diagnostics);
  readArcs(lines, header, own, { first: 0, count: header.count, offset: pairs.count }, pairs);
  const rest: Line | undefined = lines.next().value;
  if (rest) diagnostics.fail('nothing may follow the altruists\' "-1 -1 -1".', rest.number);
  for (let row = 0; exchange && row < own.count; row++) {
    // Messages name the main file, so line numbers from a separate `.ndds` file would mislead.
    all.add(
      own.sources[row],
      own.targets[row],
      own.weights[row],
      isJoined ? own.positions[row] : 0,
    );
  }
  return header.count;
}

/** Reads lines of `source target weight`, with vertices numbered from 0, up to `-1 -1 -1`. */
function readArcs(
  lines: Iterator<Line>,
  { arcCount, line }: Header,
  list: EdgeList,
  sources: Numbering,
  targets: Numbering,
): void {
  const { diagnostics } = list;
  let next = lines.next();
  for (; !next.done && !CLOSING.test(next.value.text); next = lines.next()) {
    addNumberedRow(list, next.value.text.split(/\s+/), next.value.number, sources, targets);
  }
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("arc", arcCount, list.count, line);
  if (next.done) diagnostics.fail('the closing "-1 -1 -1" is missing. The file may be cut short.');
}

function readHeader(first: Line | undefined, diagnostics: Diagnostics): Header {
  const { text = "", number: line = 1 } = first ?? {};
  const header = HEADER.exec(text);
  if (!header) diagnostics.fail('expected "VERTICES ARCS".', line);
  const [count, arcCount] = header.slice(1).map(Number);
  diagnostics.checkCounts(count, arcCount, line);
  return { count, arcCount, line };
}
