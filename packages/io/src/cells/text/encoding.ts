import { advice, fillIn } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../../base/diagnostics.js";

// Converts a file to UTF-8, so that names with accents survive whichever program saved it. A
// byte-order mark or the zero bytes of UTF-16 decide first. Otherwise valid UTF-8 is taken as it
// is, and other text is read in the code page that the user gave, or as Windows-1252 with a
// warning.

const CHUNK_BYTES = 2 ** 22;
/** Text that is only checked is decoded in pieces so small that they all use the same memory. */
const CHECKED_BYTES = 2 ** 16;

/** The content as UTF-8 with no byte-order mark. */
export function toUtf8(
  content: Uint8Array | string,
  declared: string | undefined,
  diagnostics: Diagnostics,
): Uint8Array {
  if (typeof content === "string") return withoutMark(new TextEncoder().encode(content));
  const marked = encodingByMark(content);
  // A declared code page is for the files that need it: others of the same run may be UTF-8.
  const isDeclaredWide = /^utf-?16/i.test(declared ?? "");
  const encoding = marked ?? (isDeclaredWide ? declared : undefined) ?? "utf-8";
  if (encoding === "utf-32") diagnostics.fail("this is UTF-32 text. Save it as UTF-8.");
  const text = transcode(content, encoding, diagnostics);
  if (text) return withoutMark(text);

  // Binary content: the caller says so.
  if (!marked && content.includes(0)) return content;
  if (encoding === "utf-8" && (marked || !declared)) checkNotDamaged(content, diagnostics);
  const legacy = declared ?? "windows-1252";
  const legacyText = marked ? undefined : transcode(content, legacy, diagnostics);
  if (!legacyText) {
    diagnostics.fail(`this is not valid ${marked ?? legacy} text. Save it again as UTF-8.`);
  }
  if (!declared) {
    const doubt = advice`not UTF-8, so read as Windows-1252. If names look wrong, give ${fillIn("encoding")}.`;
    diagnostics.warn("GUESSED_ENCODING", doubt);
    diagnostics.advice = doubt;
  }
  return legacyText;
}

/** UTF-8 with a few bad bytes must not be read as a code page, which would garble all the rest. */
function checkNotDamaged(bytes: Uint8Array, diagnostics: Diagnostics): void {
  const text = new TextDecoder().decode(bytes.subarray(0, 16 * CHUNK_BYTES));
  let goodLessBad = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) goodLessBad += code === 0xfffd ? -1 : 1;
  }
  const firstBad = text.indexOf("\ufffd");
  if (goodLessBad < 0 || firstBad === -1) return;
  diagnostics.fail(
    advice`this line is not UTF-8, though others are. Retype it, or give ${fillIn("encoding")}.`,
    text.slice(0, firstBad).split("\n").length,
  );
}

/** By the byte-order mark, or by the zero bytes that UTF-16 puts beside ASCII. */
function encodingByMark([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return "utf-32";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0 && third > 0 && fourth === 0) return "utf-16le";
  if (first === 0 && second > 0 && third === 0 && fourth > 0) return "utf-16be";
  return undefined;
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf)
    start += 3;
  return bytes.subarray(start);
}

/** Undefined if the bytes are not in that encoding. Works in chunks: a file may outgrow a string. */
function transcode(
  bytes: Uint8Array,
  encoding: string,
  diagnostics: Diagnostics,
): Uint8Array | undefined {
  const decoder = decoderFor(encoding, diagnostics);
  if (decoder.encoding === "utf-8") return isUtf8(bytes) ? bytes : undefined;
  const chunks: Uint8Array[] = [];
  try {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      // Streaming also avoids a shortcut by which some Node versions mistake 1252 for Latin-1.
      const text = decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true });
      chunks.push(new TextEncoder().encode(text));
    }
    decoder.decode();
  } catch {
    return undefined;
  }
  return concatenate(chunks);
}

/** Chunks that end between two characters are checked many times as fast as a stream. */
function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const continuesCharacter = (at: number): boolean => bytes[at] >> 6 === 0b10;
  try {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = start + CHECKED_BYTES;
      for (let left = 3; left > 0 && continuesCharacter(end); left--) end++;
      decoder.decode(bytes.subarray(start, end));
    }
  } catch {
    return false;
  }
  return true;
}

function decoderFor(encoding: string, diagnostics: Diagnostics): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    diagnostics.fail(`${encoding} is not a known encoding. Use a name such as windows-1250.`);
  }
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    joined.set(chunk, end);
    end += chunk.length;
  }
  return joined;
}
