import type { Adjacency } from "./adjacency.js";
import type { Blossoms } from "./blossoms.js";
import { EventQueue } from "./event-queue.js";
import { Frontier } from "./frontier.js";
import { INNER, OUTER, Tree, UNLABELLED } from "./tree.js";

// An event is its subject times four, plus its kind.
/** The best arc into an unlabelled vertex gets tight. */
const GROW = 0;
/** An arc between two outer nodes gets tight. */
const SHRINK = 1;
/** The dual of an inner leader's blossom reaches 0. */
const EXPAND = 2;

/**
 * Settles one exposed vertex of positive dual, in O(m log n), by growing an alternating tree from
 * it while time lowers the outer duals and raises the inner ones.
 *
 * The search ends when an arc to another exposed node gets tight, or an outer vertex's dual reaches
 * 0 so that it may be exposed in the root's place. The earliest such ending known is the deadline.
 * It only ever moves closer, so nothing that would happen after it is even recorded.
 *
 * Tight arcs of even weight connect the tree, so the duals of its vertices share one parity, and
 * the times at which outer vertices meet halfway are whole.
 */
export class Search {
  /** How many vertices and arcs the last search scanned. */
  work = 0;
  readonly #adjacency: Adjacency;
  readonly #blossoms: Blossoms;
  readonly #tree: Tree;
  readonly #frontier: Frontier;
  readonly #events: EventQueue;
  /** A queue of nodes whose vertices have turned outer. No vertex does so twice in a search. */
  readonly #unscanned: Int32Array;
  #unscannedEnd = 0;
  #deadline = Infinity;
  /** What happens at the deadline: an arc to an exposed node, or `~v` to expose vertex v. */
  #ending = 0;

  constructor(adjacency: Adjacency, blossoms: Blossoms) {
    this.#adjacency = adjacency;
    this.#blossoms = blossoms;
    this.#tree = new Tree(blossoms);
    this.#frontier = new Frontier(blossoms);
    // At most one event per arc scanned, and two per node: on being freed, and on turning inner.
    this.#events = new EventQueue(adjacency.arcs.length + 3 * blossoms.vertexCount);
    this.#unscanned = new Int32Array(blossoms.vertexCount);
  }

  /**
   * Returns whether the root is settled. It may give up once its work reaches `allowance`, and the
   * duals then keep what progress was made.
   */
  run(root: number, allowance: number): boolean {
    const tree = this.#tree;
    const events = this.#events;
    this.#deadline = Infinity;
    this.#unscannedEnd = 0;
    this.work = 0;
    this.#labelOuter(this.#blossoms.leaders[root]);

    let scanned = 0;
    while (tree.now < this.#deadline) {
      if (scanned < this.#unscannedEnd) {
        this.#scanNode(this.#unscanned[scanned++]);
      } else if (events.nextTime < this.#deadline) {
        // Stopping while time stands still would throw away the scans, with no dual changed by them.
        if (this.work >= allowance && tree.now > 0 && events.nextTime > tree.now) break;
        tree.now = events.nextTime;
        this.#handle(events.pop());
      } else {
        tree.now = this.#deadline;
      }
    }

    const isSettled = tree.now === this.#deadline;
    if (isSettled) this.#augment();
    tree.clear();
    events.clear();
    this.#frontier.clear();
    return isSettled;
  }

  #scanNode(node: number): void {
    const { vertexCount, firstVertices, nextVertices, sizes } = this.#blossoms;
    if (node < vertexCount) {
      this.#scanVertex(node);
      return;
    }
    let vertex = firstVertices[node];
    for (let left = sizes[node]; left > 0 && this.#tree.now < this.#deadline; left--) {
      this.#scanVertex(vertex);
      vertex = nextVertices[vertex];
    }
  }

  /** Schedules what the arcs of a new outer vertex will cause. */
  #scanVertex(vertex: number): void {
    const { starts, arcs, heads, weights } = this.#adjacency;
    const { leaders, duals, mates } = this.#blossoms;
    const { labels, now } = this.#tree;
    const { reaches } = this.#frontier;
    const home = leaders[vertex];
    this.work += 1 + starts[vertex + 1] - starts[vertex];
    // The stored dual of an outer vertex is also the time at which its true dual reaches 0.
    const dual = this.#blossoms.dualOf(vertex);
    if (dual < this.#deadline && vertex < this.#adjacency.optionalCount) this.#endAt(dual, ~vertex);

    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const head = heads[entry];
      const reach = dual - weights[entry];
      const leader = leaders[head];
      if (leader === home) continue;
      const time = reach + (leader === head ? duals[head] : duals[head] + duals[leader]);
      const label = labels[leader];

      if (label === OUTER) {
        if (time / 2 < this.#deadline) this.#events.push(time / 2, 4 * arcs[entry] + SHRINK);
      } else if (time >= this.#deadline || reach >= reaches[head]) {
        // Too late to matter, or no better than a known arc.
      } else if (label === INNER) {
        // The slack stays put for now, but the head may be freed when its blossom expands.
        this.#frontier.improve(head, reach, arcs[entry]);
      } else if (mates[leader] < 0) {
        this.#endAt(time, arcs[entry]);
        if (time === now) return;
      } else if (time === now) {
        this.#grow(arcs[entry]);
      } else {
        this.#frontier.improve(head, reach, arcs[entry]);
        this.#events.push(time, 4 * head + GROW);
      }
    }
  }

  #endAt(time: number, ending: number): void {
    this.#deadline = time;
    this.#ending = ending;
  }

  /** Acts on an event, unless it has been overtaken since it was scheduled. */
  #handle(event: number): void {
    const blossoms = this.#blossoms;
    const { labels, now } = this.#tree;
    const subject = event >> 2;
    if ((event & 3) === GROW) {
      if (labels[blossoms.leaders[subject]] !== UNLABELLED) return;
      if (this.#tightTime(subject) === now) this.#grow(this.#frontier.arcs[subject]);
    } else if ((event & 3) === SHRINK) {
      if (blossoms.across(subject) !== blossoms.across(subject ^ 1)) this.#shrink(subject);
    } else if (labels[subject] === INNER) {
      this.#expand(subject);
    }
  }

  #tightTime(unlabelled: number): number {
    return this.#frontier.reaches[unlabelled] + this.#blossoms.dualOf(unlabelled);
  }

  /** Hangs the matched node that `arc` enters, and its mate, from the tree. */
  #grow(arc: number): void {
    const blossoms = this.#blossoms;
    const inner = blossoms.across(arc);
    this.#labelInner(inner, arc ^ 1);
    this.#labelOuter(blossoms.across(blossoms.mates[inner]));
  }

  #labelOuter(leader: number): void {
    this.#tree.setLabel(leader, OUTER);
    this.#unscanned[this.#unscannedEnd++] = this.#blossoms.outermost[leader];
  }

  #labelInner(leader: number, parentArc: number): void {
    this.#tree.setLabel(leader, INNER);
    this.#tree.parentArcs[leader] = parentArc;
    const node = this.#blossoms.outermost[leader];
    if (node === leader) return;
    const time = this.#blossoms.nodeDuals[node] / 2;
    if (time < this.#deadline) this.#events.push(time, 4 * leader + EXPAND);
  }

  /** Turns the odd cycle that `arc` closes into an outer blossom. */
  #shrink(arc: number): void {
    const blossoms = this.#blossoms;
    const tree = this.#tree;
    const base = tree.commonAncestor(blossoms.across(arc ^ 1), blossoms.across(arc));
    // The ring runs down from the base to the arc's tail, then up from its head.
    this.#absorbPath(blossoms.across(arc ^ 1), base, 1);
    blossoms.link(arc);
    this.#absorbPath(blossoms.across(arc), base, 0);
    tree.setLabel(base, UNLABELLED);
    tree.setLabel(blossoms.shrink(base), OUTER);
  }

  /** Links the nodes from `start` up to `base` into the ring: upwards, or downwards if `reversed`. */
  #absorbPath(start: number, base: number, reversed: 0 | 1): void {
    const blossoms = this.#blossoms;
    const tree = this.#tree;
    for (let leader = start; leader !== base; ) {
      const arc = tree.arcUp(leader);
      if (tree.labels[leader] === INNER) this.#labelOuter(leader);
      tree.setLabel(leader, UNLABELLED);
      blossoms.link(arc ^ reversed);
      leader = blossoms.across(arc);
    }
  }

  /** Opens an inner blossom. The even way round its ring stays in the tree, and the rest leaves. */
  #expand(leader: number): void {
    const blossoms = this.#blossoms;
    const { nodeLeaders, ringArcs, mates } = blossoms;
    const entryArc = this.#tree.parentArcs[leader];
    this.#tree.setLabel(leader, UNLABELLED);
    const base = blossoms.expand(blossoms.outermost[leader]);
    const entry = blossoms.outermost[blossoms.across(entryArc ^ 1)];
    const forwards = mates[nodeLeaders[entry]] === ringArcs[entry];
    const onward = forwards ? blossoms.nextSiblings : blossoms.previousSiblings;

    this.#labelInner(nodeLeaders[entry], entryArc);
    for (let inner = entry; inner !== base; ) {
      const outer = onward[inner];
      inner = onward[outer];
      this.#labelOuter(nodeLeaders[outer]);
      this.#labelInner(nodeLeaders[inner], forwards ? ringArcs[outer] ^ 1 : ringArcs[inner]);
    }
    for (let freed = onward[base]; freed !== entry; freed = onward[freed]) {
      const vertex = this.#frontier.nearest(freed);
      const time = vertex === -1 ? Infinity : this.#tightTime(vertex);
      if (time < this.#deadline) this.#events.push(time, 4 * vertex + GROW);
    }
  }

  #augment(): void {
    const blossoms = this.#blossoms;
    const ending = this.#ending;
    if (ending < 0) {
      this.#tree.flipPath(blossoms.leaders[~ending], ending);
    } else {
      this.#tree.flipPath(blossoms.across(ending ^ 1), ending);
      blossoms.mates[blossoms.across(ending)] = ending ^ 1;
    }
  }
}
