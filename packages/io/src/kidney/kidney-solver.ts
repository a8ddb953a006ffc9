import { Diagnostics } from "../diagnostics.js";
import { EdgeList } from "../edge-list.js";
import { addNumberedRow, type Numbering } from "../formats/numbered-rows.js";
import type { InputFile, PoolContent, PoolOptions } from "../pool.js";
import { SourceText } from "../text/source-text.js";
import { assembleProgramme, numberedProgramme } from "./programme.js";

const HEADER = /^(\d+)\s+(\d+)$/;
const CLOSING = /^-1\s+-1\s+-1$/;

export function isKidneySolver([first, second = ""]: readonly string[]): boolean {
  return HEADER.test(first) && /^-?\d+\s+-?\d+\s+\S+$/.test(second);
}

/** kidney_solver's `.input`, with the altruists of the `.ndds` beside it as `altruist-0` and so on. */
export function readKidneySolver(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const all = new EdgeList(diagnostics);
  const pairs = { first: 0, count: readHeader(text, diagnostics).count };
  readArcs(text, all, pairs, pairs);

  const ndds = options.sibling?.(".ndds");
  const altruistCount = ndds ? readAltruists(ndds, pairs, options.exchange ? all : undefined) : 0;
  if (!ndds && options.exchange)
    diagnostics.warn("there is no .ndds file beside it, so nobody is an altruist.");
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

/** Returns how many there are. Their arcs are read only if there is a list to add them to. */
function readAltruists(file: InputFile, pairs: Numbering, all: EdgeList | undefined): number {
  const diagnostics = new Diagnostics(file.name);
  const text = new SourceText(file, undefined, diagnostics);
  const { count } = readHeader(text, diagnostics);
  if (!all) return count;
  const own = new EdgeList(diagnostics);
  readArcs(text, own, { first: 0, count, offset: pairs.count }, pairs);
  // Their lines are not those of the pool's file, so they get none.
  for (let row = 0; row < own.count; row++)
    all.add(own.sources[row], own.targets[row], own.weights[row], 0);
  return count;
}

/** `n m`, then `source target weight` from 0, closed by `-1 -1 -1`. */
function readArcs(text: SourceText, list: EdgeList, sources: Numbering, targets: Numbering): void {
  const { diagnostics } = list;
  const { arcCount, line } = readHeader(text, diagnostics);
  let isClosed = false;
  for (const { text: row, number } of text.lines()) {
    if (number === line) continue;
    if (isClosed) diagnostics.fail('nothing may follow "-1 -1 -1".', number);
    isClosed = CLOSING.test(row);
    if (!isClosed) addNumberedRow(list, row.split(/\s+/), number, sources, targets);
  }
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("arc", arcCount, list.count, line);
  if (!isClosed) diagnostics.fail('the closing "-1 -1 -1" is missing. The file may be cut short.');
}

function readHeader(
  text: SourceText,
  diagnostics: Diagnostics,
): { count: number; arcCount: number; line: number } {
  const first = text.lines().next().value ?? { text: "", number: 1 };
  const header = HEADER.exec(first.text);
  if (!header) diagnostics.fail('expected "VERTICES ARCS".', first.number);
  const [count, arcCount] = header.slice(1).map(Number);
  diagnostics.checkCounts(count, arcCount, first.number);
  return { count, arcCount, line: first.number };
}
