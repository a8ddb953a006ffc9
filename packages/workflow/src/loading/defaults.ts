import { checkNumber, type Label, StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, isSlipFor, listOf, quote, type Wording } from "@stochmatch/graph/internal";
import type { Participant } from "@stochmatch/sparsifier";
import type { Settings } from "../project/settings.js";
import type { MarketPool } from "./load-pool.js";

// The values that participants get from the pool or from a setting, unless they have their own.

/** The lowest PRA of a highly sensitized patient. The default failure model changes here too. */
export const SENSITIZED_PRA = 0.75;
export const SENSITIZED = "highly sensitized";

const SIDE_VALUES = ["capacity", "budget", "minimum", "availability", "importance"];

export interface Side {
  /** The names by which the side can be given. Messages use the first. */
  readonly names: readonly string[];
  readonly vertices: readonly number[];
}

/** The default values, as rows of participants. A later row overrides an earlier row. */
export function defaultRows(pool: MarketPool, settings: Settings): Participant[] {
  const { sensitizedImportance: importance } = settings;
  if (importance !== undefined) {
    checkNumber("sensitizedImportance", importance, { min: 0 });
    if (!pool.pras) {
      refuse(
        advice`${fillIn("sensitizedImportance")} needs each patient's PRA, and this pool gives none. Add a column headed PRA to an exchange's table, or give each patient an importance in ${fillIn("participants")}.`,
      );
    }
  }
  return [
    ...Object.keys(settings.sides ?? {}).flatMap((name) => rowsOfSide(pool, name, settings)),
    ...sensitizedIn(pool).flatMap((vertex) =>
      importance === undefined ? [] : { vertex, importance },
    ),
    ...Array.from(pool.capacities ?? [], ([vertex, capacity]) => ({ vertex, capacity })),
    ...Array.from(pool.ages ?? [], ([vertex, age]) => ({ vertex, age })),
  ];
}

export function sensitizedIn({ pras }: MarketPool): Label[] {
  return [...(pras ?? [])].filter(([, pra]) => pra >= SENSITIZED_PRA).map(([patient]) => patient);
}

/** The pool's two sides, or undefined if any participant is on both. */
export function sidesOf({
  graph,
  partners,
  axes,
  endHeadings = [],
}: MarketPool): Side[] | undefined {
  const everyone = [...Array(graph.vertexCount).keys()];
  const members = partners
    ? [false, true].map((isPatient) => everyone.filter((at) => (partners[at] === at) === isPatient))
    : (axes ?? [graph.sources, graph.targets]).map((ends) => [...new Set(ends)]);
  if (new Set(members.flat()).size < members[0].length + members[1].length) return undefined;
  const usual = partners ? ["donor", "patient"] : axes ? ["rows", "columns"] : [];
  return members.map((vertices, end) => ({
    names: [endHeadings[end], usual[end], ["source", "target"][end]].filter(Boolean),
    vertices,
  }));
}

function rowsOfSide(
  pool: MarketPool,
  name: string,
  { sides: given = {} }: Settings,
): Participant[] {
  const sides =
    sidesOf(pool) ??
    refuse(
      advice`${fillIn("sides")} is for a pool with two sides, and here someone is on both. Give values by name in ${fillIn("participants")}.`,
    );
  const side =
    sides.find(({ names }) => names[0] === name) ??
    sides.find(({ names }) => names.some((known) => isSlipFor(name, known))) ??
    refuse(
      `${quote(name)} is no side of the pool. They are ${listOf(sides.map(({ names }) => quote(names[0])))}.`,
    );
  const stray = Object.keys(given[name]).find((key) => !SIDE_VALUES.includes(key));
  if (stray) refuse(`A side has no ${quote(stray)}. It can be given ${listOf(SIDE_VALUES)}.`);
  return side.vertices.map((vertex) => ({ ...given[name], vertex: pool.graph.label(vertex) }));
}

function refuse(message: Wording): never {
  throw new StochmatchError("INVALID_ARGUMENT", message);
}
