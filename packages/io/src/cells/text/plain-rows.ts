const QUOTE = 0x22;

/**
 * Splits whole lines in which a quote can only stand around a cell, and never inside one. Nearly every
 * file is like that, and this is several times as fast as a full parser. Undefined for any other text.
 */
export function splitPlainRows(text: string, delimiter: string): string[][] | undefined {
  const hasQuotes = text.includes('"');
  const rows: string[][] = [];
  // The next delimiter is remembered, so that lines without one are not searched beyond again and again.
  let mark = -1;
  for (let start = 0, width = 0; start < text.length; ) {
    const lineEnd = indexOrEnd(text, "\n", start);
    // An array that grows would take room for 17 cells, so it starts as wide as the row before.
    const cells = new Array<string>(width);
    for (width = 0; start <= lineEnd; width++) {
      if (mark < start) mark = indexOrEnd(text, delimiter, start);
      const end = Math.min(mark, lineEnd);
      let cell = text.slice(start, end);
      if (hasQuotes && cell.includes('"')) {
        if (cell.charCodeAt(0) !== QUOTE || cell.indexOf('"', 1) !== cell.length - 1)
          return undefined;
        cell = cell.slice(1, -1);
      } else if (!isVisible(text.charCodeAt(start)) || !isVisible(text.charCodeAt(end - 1))) {
        cell = cell.trim();
      }
      cells[width] = cell;
      start = end + 1;
    }
    if (width < cells.length) cells.length = width;
    rows.push(cells);
  }
  return rows;
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index === -1 ? text.length : index;
}

function isVisible(code: number): boolean {
  return code > 0x20 && code < 0x7f;
}
