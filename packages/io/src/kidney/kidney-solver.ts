import { Diagnostics } from "../diagnostics.js";
import { EdgeList } from "../edge-list.js";
import { addNumberedRow } from "../formats/numbered-rows.js";
import type { InputFile, PoolContent, PoolOptions } from "../pool.js";
import { SourceText } from "../text/source-text.js";
import { assembleExchange } from "./exchange.js";

const HEADER = /^(\d+)\s+(\d+)$/;
const CLOSING = /^-1\s+-1\s+-1$/;

export function isKidneySolver([first, second = ""]: readonly string[]): boolean {
  return HEADER.test(first) && /^-?\d+\s+-?\d+\s+\S+$/.test(second);
}

/** kidney_solver's `.input`: `n m`, then `source target weight` from 0, closed by `-1 -1 -1`. */
export function readKidneySolver(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const { count, arcCount, line } = readHeader(text, diagnostics);
  const arcs = new EdgeList(diagnostics);
  let isClosed = false;
  for (const { text: row, number } of text.lines()) {
    if (number === line) continue;
    if (isClosed) diagnostics.fail('nothing may follow "-1 -1 -1".', number);
    isClosed = CLOSING.test(row);
    if (!isClosed) addNumberedRow(arcs, row.split(/\s+/), number, { first: 0, count });
  }
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("arc", arcCount, arcs.count, line);
  if (!isClosed) diagnostics.fail('the closing "-1 -1 -1" is missing. The file may be cut short.');
  arcs.addNumberedVertices(count, 0);

  const ndds = options.sibling?.(".ndds");
  const altruistCount = ndds ? countAltruists(ndds) : 0;
  return assembleExchange(
    { arcs, altruistCount, pras: [], praSource: "this format has none" },
    options,
  );
}

function countAltruists(file: InputFile): number {
  const diagnostics = new Diagnostics(file.name);
  return readHeader(new SourceText(file, undefined, diagnostics), diagnostics).count;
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
