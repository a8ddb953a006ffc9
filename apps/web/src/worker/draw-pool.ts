import type { Pool } from "@stochmatch/io";
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Drawing, EdgeLook } from "../drawing.ts";

/** Beyond this, unplanned edges are a grey wash, and slow to draw. */
const MAX_UNPLANNED = 800;
const MAX_EDGES = 2500;
/** With more, names would cover each other, and are shown only when zoomed in. */
const MAX_NAMED = 40;

interface Point {
  readonly id: number;
  x: number;
  y: number;
}

let latest: { key: string; points: Point[] } | undefined;

/** A small pool is drawn whole. Of a large one only the tests are drawn. A donor is drawn at their patient. */
export function drawPool(
  { graph, partners }: Pool,
  poolId: string,
  looks: ReadonlyMap<number, EdgeLook>,
): Drawing {
  const isWhole = graph.edgeCount <= MAX_UNPLANNED;
  const shown = isWhole
    ? [...new Int32Array(graph.edgeCount).keys()]
    : [...looks.keys()].slice(0, MAX_EDGES);
  const placeOf = (vertex: number): number =>
    partners && partners[vertex] !== -1 ? partners[vertex] : vertex;
  const edges = shown.map((id) => ({
    id,
    source: placeOf(graph.sources[id]),
    target: graph.targets[id],
    look: looks.get(id) ?? "unplanned",
  }));
  // The planned edges shape the layout, so that each test is a short line.
  const planned = edges.filter(({ look }) => look !== "unplanned");
  const key = `${poolId} ${planned.map(({ id }) => id)}`;
  if (latest?.key !== key) latest = { key, points: layOut(edges) };

  const ends = (list: Drawing["edges"]): Set<number> =>
    new Set(list.flatMap((e) => [e.source, e.target]));
  const tested = ends(planned);
  const matched = ends(planned.filter(({ look }) => look === "matched"));
  const vertices = latest.points.map(({ id, x, y }) => ({
    id,
    x,
    y,
    label: String(graph.label(id)),
    look: matched.has(id)
      ? ("matched" as const)
      : tested.has(id)
        ? ("plain" as const)
        : ("faint" as const),
  }));
  return {
    layout: key,
    vertices,
    edges,
    isDirected: partners !== undefined,
    hasNames: vertices.length <= MAX_NAMED,
  };
}

function layOut(edges: Drawing["edges"]): Point[] {
  const ids = [...new Set(edges.flatMap(({ source, target }) => [source, target]))];
  const points = ids.map((id) => ({ id, x: Number.NaN, y: Number.NaN }));
  const isRoomy = points.length <= MAX_NAMED;
  const links = edges.map(({ source, target, look }) => ({
    source,
    target,
    pull: look === "unplanned" ? 0.004 : 0.5,
  }));
  const link = forceLink<Point, (typeof links)[number]>(links)
    .id(({ id }) => id)
    .distance(isRoomy ? 70 : 34);
  forceSimulation(points)
    .force(
      "link",
      link.strength(({ pull }) => pull),
    )
    .force("apart", forceManyBody().strength(isRoomy ? -420 : -70))
    .force("x", forceX().strength(isRoomy ? 0.13 : 0.07))
    .force("y", forceY().strength(isRoomy ? 0.17 : 0.1))
    .stop()
    .tick(points.length > 400 ? 120 : 300);
  return points;
}
