import type { Diagnostics } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import type { InputFile } from "../../base/pool.js";
import { toUtf8 } from "./encoding.js";

const LF = 0x0a;
const CR = 0x0d;
/** Old Windows tools end a file with this. */
const END_OF_FILE = 0x1a;
const HEAD_BYTES = 2 ** 16;
const HEAD_LINES = 200;

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

/** A text file as UTF-8 with LF line ends, however it was saved. */
export class SourceText {
  readonly bytes: Uint8Array;
  readonly #diagnostics: Diagnostics;

  constructor(file: InputFile, encoding: string | undefined, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    const bytes = withUnixLineEnds(toUtf8(file.content, encoding, diagnostics));
    if (bytes.includes(0))
      diagnostics.fail("this is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
    this.bytes = bytes.at(-1) === END_OF_FILE ? bytes.subarray(0, -1) : bytes;
  }

  /** The first lines, by which to recognize the format. A very long one is cut. */
  head(): string[] {
    const lineEnd = this.bytes.indexOf(LF, HEAD_BYTES);
    const end = Math.min(lineEnd === -1 ? Infinity : lineEnd, HEAD_BYTES + LIMITS.lineBytes);
    return new TextDecoder().decode(this.bytes.subarray(0, end)).split("\n", HEAD_LINES);
  }

  /** The lines that are not blank, trimmed. */
  *lines(): Generator<Line> {
    this.checkLineLengths();
    const decoder = new TextDecoder();
    let number = 0;
    for (let start = 0; start < this.bytes.length; ) {
      const lineEnd = this.bytes.indexOf(LF, start + HEAD_BYTES);
      const end = lineEnd === -1 ? this.bytes.length : lineEnd;
      for (const line of decoder.decode(this.bytes.subarray(start, end)).split("\n")) {
        const text = line.trim();
        number++;
        if (text !== "") yield { text, number };
      }
      start = end + 1;
    }
  }

  /** The bytes from the start of a line onwards. */
  from(line: number): Uint8Array {
    let start = 0;
    for (let number = 1; number < line; number++) {
      start = this.bytes.indexOf(LF, start) + 1 || this.bytes.length;
    }
    return this.bytes.subarray(start);
  }

  checkLineLengths(): void {
    const { bytes } = this;
    for (let start = 0; bytes.length - start > LIMITS.lineBytes; ) {
      const next = bytes.lastIndexOf(LF, start + LIMITS.lineBytes) + 1;
      if (next <= start) {
        const line = bytes.subarray(0, start).reduce((count, byte) => count + +(byte === LF), 1);
        this.#diagnostics.tooLarge("a line may have at most 1 MiB.", line);
      }
      start = next;
    }
  }
}

function withUnixLineEnds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR)) return bytes;
  const unix = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] !== CR) unix[length++] = bytes[index];
    else if (bytes[index + 1] !== LF) unix[length++] = LF;
  }
  return unix.subarray(0, length);
}
