import { type Agenda, EXPAND, GROW } from "./agenda.js";
import type { Blossoms } from "./blossoms.js";
import { FELLED, type Forest, INNER, OUTER } from "./forest.js";
import type { Frontier } from "./frontier.js";

/** The changes that a search makes to its trees. Each puts on the agenda what follows from it. */
export class Moves {
  readonly #blossoms: Blossoms;
  readonly #forest: Forest;
  readonly #frontier: Frontier;
  readonly #agenda: Agenda;

  constructor(blossoms: Blossoms, forest: Forest, frontier: Frontier, agenda: Agenda) {
    this.#blossoms = blossoms;
    this.#forest = forest;
    this.#frontier = frontier;
    this.#agenda = agenda;
  }

  /** Starts a tree at an exposed vertex. */
  plant(root: number): void {
    this.#forest.plant(root);
    this.#addOuter(this.#blossoms.leaders[root], root);
  }

  /** Hangs the matched node that `arc` enters, and its mate, from the tree that it leaves. */
  grow(arc: number): void {
    const blossoms = this.#blossoms;
    const tree = this.#forest.trees[blossoms.across(arc ^ 1)];
    const inner = blossoms.across(arc);
    this.#addInner(inner, arc ^ 1, tree);
    this.#addOuter(blossoms.across(blossoms.mates[inner]), tree);
  }

  /** Turns the odd cycle that `arc` closes into an outer blossom. */
  shrink(arc: number): void {
    const blossoms = this.#blossoms;
    const forest = this.#forest;
    const base = forest.commonAncestor(blossoms.across(arc ^ 1), blossoms.across(arc));
    // The ring runs down from the base to the arc's tail, then up from its head.
    this.#absorbPath(blossoms.across(arc ^ 1), base, 1);
    blossoms.link(arc);
    this.#absorbPath(blossoms.across(arc), base, 0);
    forest.remove(base);
    forest.add(blossoms.shrink(base), OUTER, forest.trees[base]);
  }

  /** Opens an inner blossom. The even way round its ring stays in the tree, and the rest leaves. */
  expand(leader: number): void {
    const blossoms = this.#blossoms;
    const { nodeLeaders, ringArcs, mates } = blossoms;
    const entryArc = this.#forest.parentArcs[leader];
    const tree = this.#forest.trees[leader];
    this.#forest.remove(leader);
    const base = blossoms.expand(blossoms.outermost[leader]);
    const entry = blossoms.outermost[blossoms.across(entryArc ^ 1)];
    const forwards = mates[nodeLeaders[entry]] === ringArcs[entry];
    const onward = forwards ? blossoms.nextSiblings : blossoms.previousSiblings;

    this.#addInner(nodeLeaders[entry], entryArc, tree);
    for (let inner = entry; inner !== base; ) {
      const outer = onward[inner];
      inner = onward[outer];
      this.#addOuter(nodeLeaders[outer], tree);
      this.#addInner(nodeLeaders[inner], forwards ? ringArcs[outer] ^ 1 : ringArcs[inner], tree);
    }
    for (let freed = onward[base]; freed !== entry; freed = onward[freed]) this.awaitArc(freed);
  }

  /** Schedules the first arc that gets tight into an unlabelled node. */
  awaitArc(node: number): void {
    const vertex = this.#frontier.nearest(node);
    if (vertex !== -1) this.#agenda.schedule(this.#frontier.tightTime(vertex), GROW, vertex);
  }

  /** Flips the matching from an ending to the root, or to the roots on both sides of it. */
  augment(ending: number): void {
    const blossoms = this.#blossoms;
    if (ending < 0) {
      this.#forest.flipPath(blossoms.leaders[~ending], ending);
    } else {
      this.#forest.flipPath(blossoms.across(ending ^ 1), ending);
      this.#forest.flipPath(blossoms.across(ending), ending ^ 1);
    }
  }

  /** Takes a tree down. If `othersStand`, its vertices are kept for them to grow into. */
  fell(tree: number, othersStand: boolean): void {
    const blossoms = this.#blossoms;
    const forest = this.#forest;
    for (let leader = forest.eldest(tree); leader !== -1; leader = forest.eldest(tree)) {
      forest.remove(leader);
      if (othersStand) this.markFelled(leader);
      // A blossom of dual 0 proves nothing, and would drag all its vertices into later trees.
      if (blossoms.outermost[leader] !== leader) blossoms.dissolve(leader, 0);
    }
  }

  /** Keeps an unlabelled node out of all trees until its best arcs have been renewed. */
  markFelled(leader: number): void {
    const { outermost, firstVertices, nextVertices, sizes } = this.#blossoms;
    let vertex = firstVertices[outermost[leader]];
    for (let left = sizes[outermost[leader]]; left > 0; left--) {
      this.#forest.labels[vertex] = FELLED;
      this.#agenda.felled.push(vertex);
      vertex = nextVertices[vertex];
    }
  }

  #addOuter(leader: number, tree: number): void {
    this.#forest.add(leader, OUTER, tree);
    this.#awaitScan(leader);
  }

  #addInner(leader: number, parentArc: number, tree: number): void {
    this.#forest.add(leader, INNER, tree);
    this.#forest.parentArcs[leader] = parentArc;
    const node = this.#blossoms.outermost[leader];
    if (node !== leader) this.#agenda.schedule(this.#blossoms.nodeDuals[node] / 2, EXPAND, leader);
  }

  #awaitScan(leader: number): void {
    const { outermost, firstVertices, nextVertices, sizes } = this.#blossoms;
    const { unscanned } = this.#agenda;
    const node = outermost[leader];
    if (node === leader) {
      unscanned.push(leader);
      return;
    }
    let vertex = firstVertices[node];
    for (let left = sizes[node]; left > 0; left--) {
      unscanned.push(vertex);
      vertex = nextVertices[vertex];
    }
  }

  /** Links the nodes from `start` up to `base` into the ring: upwards, or downwards if `reversed`. */
  #absorbPath(start: number, base: number, reversed: 0 | 1): void {
    const blossoms = this.#blossoms;
    const forest = this.#forest;
    for (let leader = start; leader !== base; ) {
      const arc = forest.arcUp(leader);
      if (forest.labels[leader] === INNER) this.#awaitScan(leader);
      forest.remove(leader);
      blossoms.link(arc ^ reversed);
      leader = blossoms.across(arc);
    }
  }
}
