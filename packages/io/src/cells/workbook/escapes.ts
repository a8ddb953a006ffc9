// A workbook writes a character that XML cannot hold as a code such as `_x000D_`. Text that already
// looks like such a code must therefore be escaped too.

export function unescapeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)));
}

/** Text as it may stand in a workbook's XML. */
export function escapeText(text: string): string {
  return text
    .replace(
      /_(?=x[\dA-Fa-f]{4})|[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu,
      (char) => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
}
