import type { Diagnostics } from "../base/diagnostics.js";

// Recognizes formats that stochmatch does not read, so that the error can name the format and say
// how to convert the file.

const UNPACK = "Unpack it first";
const RESAVE = "Open it in a spreadsheet, and save it as xlsx or CSV";
const FROM_NETWORKX = "Write its edges as CSV, with NetworkX's to_pandas_edgelist for instance";
const FROM_FRAME = "Load it, and write it as CSV";

/** Each entry has a file's first bytes in hexadecimal, the name of its format, and the remedy. */
const SIGNATURES: readonly (readonly [start: RegExp, name: string, remedy: string])[] = [
  [
    /^1f8b/,
    "compressed with gzip",
    `${UNPACK}, or pipe it in: gunzip -c FILE | stochmatch match -`,
  ],
  [/^425a683[1-9](?:314159|177245)/, "compressed with bzip2", `${UNPACK}, with bunzip2`],
  [/^fd377a585a00/, "compressed with xz", `${UNPACK}, with unxz`],
  [/^28b52ffd/, "compressed with zstd", `${UNPACK}, with unzstd`],
  [/^04224d18/, "compressed with lz4", `${UNPACK}, with unlz4`],
  [/^377abcaf271c/, "a compressed 7z archive", UNPACK],
  [/^526172211a07/, "a compressed rar archive", UNPACK],
  [/^d0cf11e0a1b11ae1/, "an old xls workbook, or an xlsx with a password", `${RESAVE}, with none`],
  [/^934e554d5059/, "a NumPy array", "Write it as text with numpy.savetxt"],
  [/^5041523115/, "a Parquet file", FROM_FRAME],
  [/^255044462d/, "a PDF", "Give the table that it was made from, as xlsx or CSV"],
];

/** Each entry has a file name in a zip archive, the format that the name shows, and the remedy. */
const ARCHIVES: readonly (readonly [part: RegExp, name: string, remedy: string])[] = [
  [/^(?:mimetype|content\.xml)$/, "an OpenDocument file, such as an ods spreadsheet", RESAVE],
  [/^xl\/workbook\.bin$/, "a binary xlsb workbook", RESAVE],
  [/\.iwa$/, "a Numbers spreadsheet", "Export it as xlsx or CSV"],
];

const MARKUP: readonly (readonly [sign: RegExp, name: string, remedy: string])[] = [
  [/<graphml[\s>]/, "GraphML", FROM_NETWORKX],
  [/<gexf[\s>]/, "GEXF", FROM_NETWORKX],
  [/<(?:office:document|Workbook)[\s>]/, "a spreadsheet saved as XML", RESAVE],
  [/<(?:!doctype html|html|table)[\s>]/i, "a web page", RESAVE],
];

const YAML_LINE = /^\s*(?:-(?: |$)|[^\s,;:][^,;:]*:(?: |$)|---|%YAML|\.\.\.$)/;

function refuse(diagnostics: Diagnostics, name: string, remedy: string): never {
  diagnostics.fail(`this is ${name}, which stochmatch does not read. ${remedy}.`);
}

export function refuseForeignBytes(bytes: Uint8Array, diagnostics: Diagnostics): void {
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0"));
  const found = SIGNATURES.find(([signature]) => signature.test(start.join("")));
  if (found) refuse(diagnostics, found[1], found[2]);
}

/** Throws for a zip archive that is recognizably something other than an xlsx workbook. */
export function refuseForeignArchive(parts: readonly string[], diagnostics: Diagnostics): void {
  const found = ARCHIVES.find(([part]) => parts.some((name) => part.test(name)));
  if (found) refuse(diagnostics, found[1], found[2]);
  if (!parts.includes("[Content_Types].xml"))
    refuse(diagnostics, "a compressed zip archive", UNPACK);
}

export function refuseForeignText(head: readonly string[], diagnostics: Diagnostics): void {
  const lines = head.filter((line) => !/^\s*(?:#|$)/.test(line)).map((line) => line.slice(0, 400));
  const start = lines.slice(0, 20).join("\n").trimStart();
  const markup = start[0] === "<" ? MARKUP.find(([sign]) => sign.test(start)) : undefined;
  if (markup) refuse(diagnostics, markup[1], markup[2]);
  if (/^(?:Creator .*\n)?graph\s*\[\s*\n/.test(start)) refuse(diagnostics, "GML", FROM_NETWORKX);
  if (/^\*vertices \d/i.test(start)) refuse(diagnostics, "a Pajek network", FROM_NETWORKX);
  const isYaml =
    !/^[[{]/.test(start) &&
    lines.filter((line) => YAML_LINE.test(line)).length > 0.8 * lines.length &&
    lines.some((line) => /^\s*- |:\s*(?:[[{].*)?$/.test(line));
  if (isYaml) refuse(diagnostics, "YAML", "Convert it to JSON, with yq -o=json for instance");
}
