import type { Diagnostics } from "../diagnostics.js";
import type { SourceText } from "./source-text.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A label such as `[a]` may start a table, so the bracket must be followed as JSON would have it. */
export function isJson(head: readonly string[]): boolean {
  return /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[[{\]]|$))/.test(head.join("\n"));
}

export function parseJson(text: SourceText, diagnostics: Diagnostics): unknown {
  const source = new TextDecoder().decode(text.bytes);
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? source.slice(0, Number(position)).split("\n").length : undefined;
    diagnostics.fail(`this is not valid JSON: ${message.replace(/\s+/g, " ")}.`, line);
  }
}
