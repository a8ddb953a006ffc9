import type { Draft } from "@stochmatch/sparsifier/internal";
import type { RunOptions } from "@stochmatch/stochastic";
import { packWell } from "../program/packing.js";
import { buildProgram, type Valuation } from "../program/picef.js";
import { runWatched } from "../program/steps.js";
import { rulesOf } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { traceExchanges } from "../structure/trace.js";

// Chooses one layer of a plan for an exchange: valuable cycles and chains that share no patient,
// and whose new tests fit the budgets and the total. A plan needs no proof that a layer is the
// best, so the quick search of `packWell` is used.

/** The most packings that are tried in the search for the price of a test. */
const MAX_PRICES = 6;

/** A cycle or a chain of a layer, by the tests that it would add. */
export interface Piece {
  readonly kind: "cycle" | "chain";
  readonly tests: readonly number[];
  readonly worth: number;
}

/**
 * The cycles and chains that are worth most together, among the crossmatches that still fit a plan.
 *
 * If they need more tests than the total has left, each test is given a price. A higher price favours
 * short cycles, which bring more for each test. The search keeps one packing that is too small and one
 * that is too large, and each step tries the price at which those two are worth the same.
 */
export async function packLayer(
  draft: Draft,
  valuation: Valuation,
  { signal }: RunOptions,
): Promise<Piece[]> {
  const { market, graph } = draft.problem;
  const [open, room] = [draft.open(), draft.remaining];
  const allowed = market.usable(draft.tests.concat(open));
  const arcs = new Arcs(graph, rulesOf(market), allowed);
  const isNew = new Uint8Array(graph.edgeCount);
  for (const edge of open) isNew[edge] = 1;

  const packAt = async (price: number): Promise<Piece[]> => {
    const program = buildProgram(arcs, {
      cycle(edges) {
        const count = edges.reduce((sum, edge) => sum + isNew[edge], 0);
        return count > room ? 0 : valuation.cycle(edges) - price * count;
      },
      link: (edge, position) => valuation.link(edge, position) - price * isNew[edge],
    });
    const packed = program.edgesOf(await runWatched(() => packWell(program), { signal }));
    return traceExchanges(graph, rulesOf(market), packed, allowed).map(({ kind, transplants }) => ({
      kind,
      tests: transplants.filter((edge) => isNew[edge]),
      worth:
        kind === "cycle"
          ? valuation.cycle(transplants)
          : transplants.reduce((sum, edge, position) => sum + valuation.link(edge, position), 0),
    }));
  };

  let [small, large]: Piece[][] = [[], await packAt(0)];
  for (let tries = 0; tries < MAX_PRICES && sizeOf(large) > room; tries++) {
    const layer = await packAt((worthOf(large) - worthOf(small)) / (sizeOf(large) - sizeOf(small)));
    if (sizeOf(layer) <= sizeOf(small) || sizeOf(layer) >= sizeOf(large)) break;
    if (sizeOf(layer) < room) small = layer;
    else large = layer;
  }
  const cut = cutTo(large, room);
  return worthOf(small) > worthOf(cut) ? small : cut;
}

/** The pieces that bring most for each test first, as far as `room` goes. */
function cutTo(layer: readonly Piece[], room: number): Piece[] {
  const perTest = ({ worth, tests }: Piece): number => worth / (tests.length || 1);
  let left = room;
  return layer
    .toSorted((a, b) => perTest(b) - perTest(a))
    .flatMap((piece) => {
      // Where the total runs out, the start of a chain is still of use, and part of a cycle is not.
      if (piece.tests.length > left && piece.kind === "cycle") return [];
      const tests = piece.tests.slice(0, left);
      left -= tests.length;
      const worth = tests.length < piece.tests.length ? perTest(piece) * tests.length : piece.worth;
      return { ...piece, tests, worth };
    });
}

function sizeOf(layer: readonly Piece[]): number {
  return layer.reduce((sum, { tests }) => sum + tests.length, 0);
}

function worthOf(layer: readonly Piece[]): number {
  return layer.reduce((sum, { worth }) => sum + worth, 0);
}
