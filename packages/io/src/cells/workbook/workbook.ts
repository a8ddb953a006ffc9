import type { Diagnostics } from "../../base/diagnostics.js";
import { walkXml, XmlError, type XmlVisitor } from "../text/xml.js";
import { refuseDamaged, unpack } from "./archive.js";
import { type CellFormat, cellFormat } from "./cell-format.js";
import { unescapeText } from "./escapes.js";

/** The application name in the workbooks that we write. A spreadsheet replaces it on saving. */
export const APPLICATION = "stochmatch";

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  walk(visitor: XmlVisitor): void;
}

/** An xlsx workbook: its sheets, still unread, and what their cells refer to. */
export interface Workbook {
  readonly sheets: readonly Worksheet[];
  readonly strings: readonly string[];
  /** The number formats, indexed by a cell's style. */
  readonly formats: readonly CellFormat[];
  /** Whether the formulas have yet to be calculated, so that a stored 0 may be a placeholder. */
  readonly isUncalculated: boolean;
  /** Whether stochmatch wrote the workbook, and no other program has saved it since. */
  readonly isUntouched: boolean;
}

type Walk = (path: string | undefined, visitor: XmlVisitor) => void;

export async function openWorkbook(bytes: Uint8Array, diagnostics: Diagnostics): Promise<Workbook> {
  const parts = await unpack(bytes, diagnostics);
  const walk: Walk = (path, visitor) => {
    if (path === undefined) return;
    try {
      walkXml(parts.get(path) ?? refuseDamaged(diagnostics), visitor);
    } catch (error) {
      if (error instanceof XmlError) refuseDamaged(diagnostics);
      throw error;
    }
  };
  const optional = (path: string | undefined) => (parts.has(path ?? "") ? path : undefined);

  const main = readLinks("", walk).get("officeDocument") ?? refuseDamaged(diagnostics);
  const links = readLinks(main, walk);
  const sheets: Worksheet[] = [];
  const settings = { isFrom1904: false, isUncalculated: false, isUntouched: false };
  walk(main, {
    open(tag, attribute) {
      if (tag === "workbookPr") settings.isFrom1904 ||= isTrue(attribute("date1904"));
      if (tag === "calcPr") settings.isUncalculated = isTrue(attribute("fullCalcOnLoad"));
      if (tag !== "sheet") return;
      const path = links.get(`#${attribute(":id")}`) ?? refuseDamaged(diagnostics);
      sheets.push({
        name: unescapeText(attribute("name") ?? ""),
        isHidden: /hidden/i.test(attribute("state") ?? ""),
        walk: (visitor) => walk(path, visitor),
      });
    },
  });
  walk(optional("docprops/app.xml"), {
    close(tag, text) {
      settings.isUntouched ||= tag === "Application" && text === APPLICATION;
    },
  });
  const numfmt = await import("numfmt");
  const codes = readFormatCodes(optional(links.get("styles")), walk);
  return {
    ...settings,
    sheets,
    strings: readStrings(optional(links.get("sharedStrings")), walk),
    formats: codes.map((code) => cellFormat(code, settings.isFrom1904, numfmt)),
  };
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** The paths of the parts that a part refers to, by `#id` and by kind. */
function readLinks(path: string, walk: Walk): Map<string, string> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const links = new Map<string, string>();
  walk(`${folder}_rels/${path.slice(folder.length)}.rels`, {
    open(_, attribute) {
      const target = attribute("Target")?.toLowerCase();
      if (target === undefined) return;
      const full = target[0] === "/" ? target.slice(1) : folder + target;
      links.set(`#${attribute("Id")}`, full).set(attribute("Type")?.split("/").at(-1) ?? "", full);
    },
  });
  return links;
}

/** Gathers a string from its runs, without the phonetic guide that Japanese text may carry. */
export class RichText {
  #text = "";
  #last = 0;

  close(tag: string, text: string): void {
    if (tag === "t") [this.#last, this.#text] = [this.#text.length, this.#text + text];
    else if (tag === "rPh") this.#text = this.#text.slice(0, this.#last);
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = "";
    return text;
  }
}

function readStrings(path: string | undefined, walk: Walk): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walk(path, {
    close: (tag, text) => (tag === "si" ? strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

/** Each style's number format: a format code, or the id of a built-in format. */
function readFormatCodes(path: string | undefined, walk: Walk): (string | number)[] {
  const custom = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  walk(path, {
    open(tag, attribute) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(tag)) section = tag;
      const id = Number(attribute("numFmtId") ?? 0);
      if (tag === "xf" && section === "cellXfs") ids.push(id);
      if (tag === "numFmt" && section === "numFmts") custom.set(id, attribute("formatCode") ?? "");
    },
  });
  return ids.map((id) => custom.get(id) ?? id);
}
