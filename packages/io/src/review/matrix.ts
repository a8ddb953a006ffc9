import type { Graph } from "@stochmatch/graph";
import { advice, quote, setTo } from "@stochmatch/graph/internal";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { areClose } from "../cells/text/plain-numbers.js";
import { withoutSide } from "../names/name-index.js";
import { mayBeMargin } from "../reading/headings.js";
import { NONE } from "../reading/question.js";
import { aboutFirst, type Remark } from "./remark.js";

type Axes = NonNullable<PoolContent["axes"]>;

/**
 * Warns of signs that a matrix with two sides was misread: a margin that counts as a participant,
 * or symmetric values.
 */
export function reviewMatrix(
  { graph, partners, axes }: PoolContent,
  options: PoolOptions,
): Remark[] {
  if (!axes || partners || axes[1].includes(axes[0][0])) return [];
  const nameOf = (vertex: number): string => withoutSide(String(graph.label(vertex)));
  const margins = [axes, axes.toReversed()].flatMap(([own, other]) =>
    own.filter((vertex, at) => {
      const isAtEnd = at === 0 || at === own.length - 1;
      const isNamedSo = options.columns?.capacity !== NONE && mayBeMargin(nameOf(vertex));
      return isNamedSo || (isAtEnd && sumsUp(graph, vertex, own, other));
    }),
  );
  return [
    ...aboutFirst(
      "MATRIX_MARGIN",
      margins,
      (vertex) =>
        `${quote(nameOf(vertex))} counts as a participant, but looks like a margin of the matrix, such as its totals. If it is, delete it.`,
    ),
    ...(options.bipartite === undefined && isSymmetric(graph, axes)
      ? [
          [
            "SYMMETRIC_MATRIX",
            advice`the matrix is symmetric, but its rows and columns are read as two sides, so each may be matched twice or with itself. If they are the same participants, give ${setTo("bipartite", false)}.`,
          ] as const,
        ]
      : []),
  ];
}

/** The weight of the edge between two vertices, or NaN if there is no edge. */
function weightAt(graph: Graph, first: number, second: number): number {
  return graph.weights[graph.edgeBetween(first, second)] ?? Number.NaN;
}

/**
 * Whether each weight of `vertex` is the sum of the other weights in the same row or column, as in
 * a margin of totals.
 */
function sumsUp(
  graph: Graph,
  vertex: number,
  own: readonly number[],
  other: readonly number[],
): boolean {
  const isSum = (across: number): boolean => {
    const total = own.reduce((sum, each) => sum + (weightAt(graph, each, across) || 0), 0);
    return areClose(total, 2 * (weightAt(graph, vertex, across) || 0));
  };
  // In a smaller matrix, the sums would too often agree by chance.
  return (
    own.length > 2 &&
    own.length * other.length > 8 &&
    graph.degree(vertex) > 1 &&
    other.every(isSum)
  );
}

function isSymmetric(graph: Graph, [rows, columns]: Axes): boolean {
  if (rows.length !== columns.length || rows.length < 2) return false;
  const at = (row: number, column: number): number => weightAt(graph, rows[row], columns[column]);
  const areAlike = (first: number, second: number): boolean =>
    Object.is(first, second) || areClose(first, second);
  const corner = at(0, 0);
  // A table of distances has the same value all along its diagonal.
  if (!rows.every((_, place) => areAlike(at(place, place), corner))) return false;
  if (rows.length === 2 ? corner !== 0 : new Set(graph.weights).size < 2) return false;
  return rows.every((_, row) =>
    rows.slice(0, row).every((__, column) => areAlike(at(row, column), at(column, row))),
  );
}
