import type { Writable } from "node:stream";

export type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** The standard streams. Data goes to `stdout`, and all that is meant for people to `stderr`. */
export interface Streams {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

/** Where a command runs. */
export interface Terminal extends Streams {
  /** As they were typed. */
  readonly args: readonly string[];
}

/** Control characters but tab and line feed, and those that reverse the direction of text. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out what a label could use to take over a terminal. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A mistyped command is echoed in its error, and may hold the URL of a Redis with its password. */
export function forPeople(text: string): string {
  return printable(text.replace(/(:\/\/)[^\n]*@/g, "$1***@"));
}

export function say(terminal: Streams, lines: readonly string[], prefix = ""): void {
  for (const line of lines) terminal.stderr.write(forPeople(`${prefix}${line}\n`));
}
