import { Adjacency } from "./core/adjacency.js";
import { Blossoms } from "./core/blossoms.js";
import { FEW_ROOTS, Search } from "./core/search.js";
import { Auction } from "./start/auction.js";
import { guessDuals } from "./start/guess.js";
import { coverEdges, matchChoices, matchGreedily } from "./start/jump-start.js";

/** In vertices and arcs scanned. Most searches end well within it. */
const FIRST_ALLOWANCE = 256;
// In passes over the graph: the work that may be given up before another method is tried.
const PUT_OFF_PASSES = 0.7;
const STUCK_PASSES = 0.1;
const TOGETHER_PASSES = 3;

/** Why searching from one root at a time has stopped. */
type Outcome = "settled" | "few far apart" | "many in tight regions" | "many far from optimal";

/**
 * Finds the maximum weight matching of `adjacency`, and leaves it in `blossoms`. It tries the
 * cheapest method first, and goes on to the next when the work given up shows that it has to.
 */
export class Optimizer {
  readonly adjacency: Adjacency;
  readonly blossoms: Blossoms;
  readonly #search: Search;
  readonly #auction: Auction;

  constructor(maxVertices: number, maxEdges: number) {
    this.adjacency = new Adjacency(maxVertices, maxEdges);
    this.blossoms = new Blossoms(maxVertices, this.adjacency.tails);
    this.#search = new Search(this.adjacency, this.blossoms);
    this.#auction = new Auction(this.adjacency, maxVertices);
  }

  /** Starts a graph with no edges. Blossoms are made of the old edges, so they go first. */
  reset(vertexCount: number, optionalCount = vertexCount): void {
    this.blossoms.dissolveAll();
    this.adjacency.reset(vertexCount, optionalCount);
  }

  /**
   * From scratch. It first solves with no dual below `floor`, and then lowers that to 0, when all
   * exposed vertices are roots of one dual. Any floor is correct, and `chooseFloor` gives a fast one.
   *
   * @param isMisleading - Whether the heaviest edges are known to say little about the duals.
   */
  solve(floor: number, isMisleading = false): void {
    const { adjacency, blossoms } = this;
    const search = this.#search;
    adjacency.fillRows();
    search.floor = floor;
    guessDuals(adjacency, blossoms.duals, floor, isMisleading);
    coverEdges(adjacency, blossoms, floor);
    matchGreedily(adjacency, blossoms, floor);

    const outcome = this.#searchAlone();
    if (outcome === "few far apart") {
      this.#searchTogether();
    } else if (outcome === "many in tight regions") {
      if (isMisleading || !search.runTogether(TOGETHER_PASSES * adjacency.size))
        this.#startAgainByAuction();
    } else if (outcome === "many far from optimal") {
      this.#startAgainByAuction();
    }
    search.floor = 0;
    if (floor > 0) this.#searchTogether();
  }

  /** From the present state, whose duals must cover the edges, and whose matched edges be tight. */
  resume(): void {
    this.adjacency.fillRows();
    if (this.#searchAlone() !== "settled") this.#searchTogether();
  }

  #startAgainByAuction(): void {
    const { adjacency, blossoms } = this;
    const { floor } = this.#search;
    blossoms.dissolveAll();
    this.#auction.refine(blossoms.duals, floor);
    coverEdges(adjacency, blossoms, floor);
    matchChoices(adjacency, blossoms, this.#auction.choices);
    matchGreedily(adjacency, blossoms, floor);
    if (this.#searchAlone() !== "settled") this.#searchTogether();
  }

  /**
   * The last few roots are far apart, and a search from one would cover the whole graph. So a long
   * search is put off. It leaves a region of tight edges around its root, which a search from another
   * root only has to touch: the two meet in the middle.
   */
  #searchAlone(): Outcome {
    const search = this.#search;
    const { vertexCount, size } = this.adjacency;
    let stuckWork = 0;
    for (let allowance = FIRST_ALLOWANCE; ; allowance *= 4) {
      let putOff = 0;
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        if (!search.isRoot(vertex) || search.runAlone(vertex, allowance)) continue;
        putOff++;
        if (search.wasStuck) stuckWork += allowance;
        if (stuckWork > STUCK_PASSES * size) return "many in tight regions";
        if (putOff * allowance > PUT_OFF_PASSES * size) {
          return putOff > FEW_ROOTS ? "many far from optimal" : "few far apart";
        }
      }
      if (putOff === 0) return "settled";
    }
  }

  #searchTogether(): void {
    let isSettled = false;
    while (!isSettled) isSettled = this.#search.runTogether(Infinity);
  }
}

/**
 * Weights that are all far above their differences, as with a bonus for size, would send each root
 * through the whole graph before it could stay exposed. The floor takes most of that common part
 * off, and leaves the lightest edge twice the range of the weights.
 */
export function chooseFloor(units: Float64Array): number {
  let lightest = Infinity;
  let heaviest = 0;
  for (let edge = 0; edge < units.length; edge++) {
    if (units[edge] > heaviest) heaviest = units[edge];
    if (units[edge] < lightest && units[edge] > 0) lightest = units[edge];
  }
  const range = heaviest - lightest;
  const floor = lightest - 2 * range - 1;
  return heaviest > 0 && floor > 2 * range ? floor : 0;
}
