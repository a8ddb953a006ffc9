import { quote } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { checkNesting, isObject } from "../cells/text/json.js";
import type { SourceText } from "../cells/text/source-text.js";
import { type Records, readRecords } from "./records.js";

/**
 * Whether the first line is a complete JSON value. Unless another line starts a value too, the
 * first must also be a flat record, because a whole document can be written on one line.
 */
export function isJsonLines([first = "", ...rest]: readonly string[]): boolean {
  const record = /^[[{]/.test(first) ? parseLine(first) : undefined;
  if (record === undefined) return false;
  const values = Object.values(record as object);
  const isFlat =
    values.length > 1 && values.every((value) => !Array.isArray(value) && !isObject(value));
  return isFlat || rest.some((line) => /^[[{]/.test(line));
}

/** Reads one edge from each line, written as an object or a list. */
export function readJsonLines(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  return readRecords(jsonLines(text, diagnostics), new EdgeList(diagnostics), options);
}

export function jsonLines(text: SourceText, diagnostics: Diagnostics): Records {
  checkNesting(text.bytes, diagnostics);
  return function* () {
    for (const { text: line, number } of text.lines()) {
      const record = parseLine(line);
      if (record === undefined) diagnostics.fail(`${quote(line)} is not valid JSON.`, number);
      yield [record, number];
    }
  };
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
