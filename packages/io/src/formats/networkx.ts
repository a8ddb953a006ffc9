import { advice, quote, setTo } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import type { SourceText } from "../cells/text/source-text.js";
import { readRecords } from "./records.js";

/** A Python string, a bracket or a separator, or a run of anything else. */
const TOKEN = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[()[\]{},:]|[^'"()[\]{},:]+/g;
/** NumPy's scalars print with their type. */
const NUMPY_SCALAR = /^np\.\w+\((.*)\)$/;

export function isNetworkx(head: readonly string[]): boolean {
  const first = head.find((line) => line[0] !== "#") ?? "";
  return /^[^{]+[\s,;]\{(?:\}|'.*\})$/.test(first) && parseEdge(first) !== undefined;
}

/** What NetworkX's `write_edgelist` writes: `u v {'weight': 3}`. */
export function readNetworkx(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  function* records(): Generator<[unknown, number]> {
    for (const { text: line, number } of text.lines()) {
      const edge = parseEdge(line);
      if (line[0] === "#" && options.comments !== false) {
        if (edge) leftOut.add(number);
      } else if (edge) yield [edge, number];
      else {
        diagnostics.fail(
          `expected "U V {'weight': W}", but found ${quote(line)}. If names hold spaces, write the list with delimiter=",".`,
          number,
        );
      }
    }
  }
  const leftOut = new Set<number>();
  const pool = readRecords(records, new EdgeList(diagnostics), options);
  const [first] = leftOut;
  if (first)
    diagnostics.warn(
      "COMMENTED_ROWS",
      advice`left out the edges behind #. For names, give ${setTo("comments", false)}.`,
      first,
    );
  return pool;
}

function parseEdge(line: string): [string, string, object] | undefined {
  const brace = line.indexOf("{");
  if (brace < 2 || !line.endsWith("}")) return undefined;
  const separator = line[brace - 1];
  const names = line.slice(0, brace - 1).trim();
  const ends = names.split(separator === " " ? /\s+/ : separator).map((end) => end.trim());
  const data = parseDictionary(line.slice(brace + 1, -1));
  return ends.length === 2 && data ? [ends[0], ends[1], data] : undefined;
}

/** Parses the text between a Python dictionary's braces, and keeps each value as text. */
function parseDictionary(inside: string): Record<string, string> | undefined {
  const entries: string[][] = [[""]];
  let depth = 0;
  for (const token of inside.match(TOKEN) ?? []) {
    const entry = entries[entries.length - 1];
    if (depth === 0 && token === ",") entries.push([""]);
    else if (depth === 0 && token === ":") entry.push("");
    else entry[entry.length - 1] += token;
    if (/^[()[\]{}]$/.test(token)) depth += "([{".includes(token) ? 1 : -1;
  }
  if (inside.trim() === "") return {};
  if (depth !== 0 || entries.some(({ length }) => length !== 2)) return undefined;
  return Object.fromEntries(entries.map((entry) => entry.map(literalText)));
}

function literalText(literal: string): string {
  const text = literal.trim().replace(NUMPY_SCALAR, "$1");
  if (text === "None") return "";
  return /^(['"]).*\1$/.test(text) ? text.slice(1, -1).replace(/\\(['"\\])/g, "$1") : text;
}
