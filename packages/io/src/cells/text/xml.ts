import { Parser } from "saxen";

const CHUNK_BYTES = 2 ** 20;
const END_OF_TAG = 0x3e;

/** XML that is not well formed. */
export class XmlError extends Error {}

/** Tags come without their namespace prefix. The attribute `:id` is `id` under any prefix. */
export interface XmlVisitor {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stands between the last tag and this closing one. */
  close?(name: string, text: string): void;
  /** Asked now and then whether enough has been seen. */
  isDone?(): boolean;
}

/** Walks UTF-8 XML in linear time. Entities that a document defines are not expanded. */
export function walkXml(bytes: Uint8Array, visitor: XmlVisitor): void {
  const parser = new Parser();
  let text = "";
  let depth = 0;
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    depth++;
    visitor.open?.(localName(name), (wanted) => {
      const all = attributes();
      const key = wanted[0] === ":" ? Object.keys(all).find((key) => key.endsWith(wanted)) : wanted;
      const value = key && all[key];
      return typeof value === "string" ? decode(withAstrals(value)) : undefined;
    });
  });
  parser.on("closeTag", (name) => {
    depth--;
    visitor.close?.(localName(name), text);
    text = "";
  });
  parser.on("text", (piece, decode) => {
    text += decode(withAstrals(piece));
  });
  parser.on("cdata", (piece) => {
    text += piece;
  });
  parser.on("error", ({ message }) => {
    throw new XmlError(message);
  });

  const decoder = new TextDecoder();
  for (let start = 0; start < bytes.length; ) {
    if (visitor.isDone?.()) return;
    // Ending at a tag keeps the parser from going over one long text again and again.
    const end = bytes.indexOf(END_OF_TAG, start + CHUNK_BYTES) + 1 || bytes.length;
    parser.write(withTightAttributes(decoder.decode(bytes.subarray(start, end))));
    start = end;
  }
  parser.end();
  if (depth !== 0) throw new XmlError("unexpected end of file");
}

/** XML allows spaces around an attribute's `=`, and the parser does not. */
function withTightAttributes(xml: string): string {
  if (!/\s=|=\s/.test(xml)) return xml;
  return xml.replace(/<[A-Za-z_][^<>]*>/g, (tag) =>
    tag.replace(
      /("[^"]*"|'[^']*')|\s+/g,
      (match, quoted, at) =>
        quoted ?? (tag[at - 1] === "=" || tag[at + match.length] === "=" ? "" : match),
    ),
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The parser would cut a reference such as `&#128512;` down to 16 bits. */
function withAstrals(text: string): string {
  if (!text.includes("&#")) return text;
  return text.replace(/&#(\d{5,7}|x[\da-f]{5,6});/gi, (reference, digits) => {
    const code = Number(`0${digits}`);
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
