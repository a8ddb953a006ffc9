import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import type { InputFile, PoolOptions } from "../base/pool.js";
import { refuseForeignBytes, refuseForeignText } from "./foreign-formats.js";
import { SourceText } from "./text/source-text.js";
import { isZip } from "./workbook/archive.js";

/** An opened file: a workbook's bytes with the sheet that was asked for, or else text. */
export type Source = { readonly bytes: Uint8Array; readonly sheet?: string } | SourceText;

export function openSource(
  file: InputFile,
  options: Pick<PoolOptions, "encoding" | "sheet" | "format">,
  diagnostics: Diagnostics,
): Source {
  const { content } = file;
  if (content.length > LIMITS.fileBytes) diagnostics.tooLarge("a file may have at most 1 GiB.");
  if (isZip(content)) return { bytes: content, sheet: file.sheet ?? options.sheet };
  if (typeof content !== "string") refuseForeignBytes(content, diagnostics);
  if (file.sheet !== undefined) diagnostics.fail("this is no workbook, so it has no sheets.");
  const text = new SourceText(file, options.encoding, diagnostics);
  if (options.format === undefined) refuseForeignText(text.head(), diagnostics);
  return text;
}
