import type { Diagnostics } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import type { SourceText } from "./source-text.js";

export type JsonObject = Readonly<Record<string, unknown>>;

const [QUOTE, BACKSLASH, LINE_FEED] = [0x22, 0x5c, 0x0a];
/** Without this bit, braces are brackets. */
const BRACE_BIT = 0x20;
const [OPENING, CLOSING] = [0x5b, 0x5d];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A label such as `[a]` may start a table, so the bracket must be followed as JSON would have it. */
export function isJson(head: readonly string[]): boolean {
  return /^\s*(?:\{\s*(?:["'}]|$)|\[\s*(?:[[{\]]|$))/.test(head.join("\n"));
}

/** An id as text, if it is a string or a number that parsing has not rounded. */
export function idText(value: unknown): string | undefined {
  if (typeof value === "number") return Math.abs(value) < 2 ** 53 ? String(value) : undefined;
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** Any value as a cell would show it. */
export function valueText(value: unknown): string {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

export function parseJson(text: SourceText, diagnostics: Diagnostics): unknown {
  if (text.bytes.length > LIMITS.jsonBytes) {
    diagnostics.tooLarge("a JSON file may have at most 500 MiB, as it is read whole. Use CSV.");
  }
  checkNesting(text.bytes, diagnostics);
  const source = new TextDecoder().decode(text.bytes);
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as SyntaxError;
    const line = source.slice(0, errorPosition(message, source)).split("\n").length;
    diagnostics.fail(`this is not valid JSON: ${message.replace(/\s+/g, " ")}.`, line);
  }
}

/** Engines give a position, or some text with the fault in its middle, or neither at the end. */
function errorPosition(message: string, source: string): number {
  const position = /position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, before, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
  return excerpt ? source.indexOf(excerpt) + (before ? 10 : 0) : source.trimEnd().length;
}

export function checkNesting(bytes: Uint8Array, diagnostics: Diagnostics): void {
  let depth = 0;
  let line = 1;
  let isInString = false;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) index += +(byte === BACKSLASH);
    else if (byte === LINE_FEED) line++;
    else if ((byte & ~BRACE_BIT) === CLOSING) depth--;
    else if ((byte & ~BRACE_BIT) === OPENING && ++depth > LIMITS.jsonDepth) {
      diagnostics.tooLarge(`JSON may be nested at most ${LIMITS.jsonDepth} deep.`, line);
    }
  }
}
