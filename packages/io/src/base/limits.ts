/**
 * The largest input that is read. Anything larger is refused with the code `TOO_LARGE`.
 *
 * @category Read a pool
 */
export const LIMITS = Object.freeze({
  /** Vertices in a pool. */
  vertices: 5_000_000,
  /** Edges, or directed arcs, in a pool. */
  edges: 20_000_000,
  /** Crossmatches in a kidney exchange, and arcs in a file of a kidney format. */
  crossmatches: 5_000_000,
  /** Bytes in a file. */
  fileBytes: 2 ** 30,
  /** Bytes in a line of text. */
  lineBytes: 2 ** 20,
  /** Bytes in a JSON or XML file. Its lines may be of any length. */
  jsonBytes: 500 * 2 ** 20,
  /** Levels of nesting in JSON or XML. */
  jsonDepth: 64,
  /** Bytes that an xlsx workbook unpacks to. */
  workbookBytes: 2 ** 28,
});
