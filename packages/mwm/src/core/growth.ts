import type { Adjacency } from "./adjacency.js";
import { Agenda, EXPAND, EXPOSE, GROW, MEET } from "./agenda.js";
import type { Blossoms } from "./blossoms.js";
import { FELLED, Forest, INNER, OUTER, UNLABELLED } from "./forest.js";
import { Frontier } from "./frontier.js";
import { Moves } from "./moves.js";

/**
 * Grows the planted trees while time lowers the outer duals and raises the inner ones, until a tree
 * can end: an arc to another tree or to an exposed node gets tight, or an outer vertex's dual reaches
 * the floor so that it may be exposed in the root's place. That takes O(m log n).
 *
 * A tree that is alone keeps every ending that it finds, so the earliest is its deadline. Among
 * several trees another may get there first, so an ending is an event like any other, and any event
 * may be about a tree that has been felled. Each is therefore checked when its time comes.
 */
export class Growth {
  readonly forest: Forest;
  readonly agenda: Agenda;
  readonly moves: Moves;
  /** How many vertices and arcs have been scanned since `begin`. */
  work = 0;
  readonly #adjacency: Adjacency;
  readonly #blossoms: Blossoms;
  readonly #frontier: Frontier;
  #isAlone = true;
  #floor = 0;

  constructor(adjacency: Adjacency, blossoms: Blossoms) {
    this.#adjacency = adjacency;
    this.#blossoms = blossoms;
    this.forest = new Forest(blossoms);
    this.agenda = new Agenda(blossoms.vertexCount);
    this.#frontier = new Frontier(adjacency, blossoms, this.forest);
    this.moves = new Moves(blossoms, this.forest, this.#frontier, this.agenda);
  }

  /** @param floor - The least dual that a vertex may have, and the dual at which it may be exposed. */
  begin(isAlone: boolean, floor: number): void {
    this.#isAlone = isAlone;
    this.#floor = floor;
    this.work = 0;
  }

  /** Returns true at the agenda's deadline, or false once the work has reached `allowance`. */
  advance(allowance: number): boolean {
    const { forest, agenda } = this;
    const { unscanned, due, felled, events } = agenda;
    while (forest.now < agenda.deadline) {
      if (this.work + unscanned.size >= allowance) return false;
      if (unscanned.size > 0) {
        this.#scan(unscanned.shift());
      } else if (due.size > 0) {
        this.#onTightArc(due.shift());
      } else if (felled.size > 0 && events.nextTime > forest.now) {
        this.#takeUpFelled();
      } else if (events.nextTime < agenda.deadline) {
        forest.now = events.nextTime;
        this.#handle(events.pop());
      } else {
        forest.now = agenda.deadline;
      }
    }
    return true;
  }

  /** Forgets the search, whose trees must all have been felled. */
  end(): void {
    const { felled } = this.agenda;
    while (felled.size > 0) this.forest.labels[felled.shift()] = UNLABELLED;
    this.forest.now = 0;
    this.agenda.clear();
    this.#frontier.clear();
  }

  /** Schedules what a new outer vertex and its arcs will cause. */
  #scan(vertex: number): void {
    const { agenda } = this;
    const { starts, arcs, heads, weights, optionalCount } = this.#adjacency;
    const { leaders, duals, mates } = this.#blossoms;
    const { labels, trees, now } = this.forest;
    const { reaches } = this.#frontier;
    const home = leaders[vertex];
    if (labels[home] !== OUTER) return;
    this.work += 1 + starts[vertex + 1] - starts[vertex];
    // The stored dual of an outer vertex is also the time at which its true dual reaches 0.
    const dual = this.#blossoms.dualOf(vertex);
    const floorTime = dual - this.#floor;
    if (floorTime < agenda.deadline && vertex < optionalCount) {
      if (this.#isAlone || floorTime === now) agenda.endAt(floorTime, ~vertex);
      else agenda.schedule(floorTime, EXPOSE, vertex);
      if (floorTime === now) return;
    }

    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const head = heads[entry];
      const leader = leaders[head];
      const reach = dual - weights[entry];
      const time = reach + (leader === head ? duals[head] : duals[head] + duals[leader]);
      // No arc gets tight before half this time.
      if (time >= 2 * agenda.deadline || leader === home) continue;
      const label = labels[leader];

      if (label === OUTER) {
        if (time === 2 * now && trees[leader] !== trees[home]) {
          agenda.endAt(now, arcs[entry]);
          return;
        }
        agenda.schedule(time / 2, MEET, arcs[entry]);
      } else if (time >= agenda.deadline || reach >= reaches[head] || label === FELLED) {
        // Too late to matter, no better than a known arc, or to be found from the other end.
      } else if (label === INNER) {
        // The slack stays put for now, but the head may be freed when its blossom expands.
        this.#frontier.improve(head, reach, arcs[entry]);
      } else if (mates[leader] < 0 && (this.#isAlone || time === now)) {
        agenda.endAt(time, arcs[entry]);
        if (time === now) return;
      } else {
        this.#frontier.improve(head, reach, arcs[entry]);
        this.#awaitArc(head, time);
      }
    }
  }

  #awaitArc(vertex: number, time: number): void {
    if (time === this.forest.now) this.agenda.due.push(vertex);
    else this.agenda.schedule(time, GROW, vertex);
  }

  /** Lets the trees that stand grow into those that were felled. */
  #takeUpFelled(): void {
    const { felled } = this.agenda;
    const { starts } = this.#adjacency;
    while (felled.size > 0) {
      const vertex = felled.shift();
      this.forest.labels[vertex] = UNLABELLED;
      this.#frontier.dropSlot(vertex);
      this.#frontier.renew(vertex);
      this.#awaitArc(vertex, this.#frontier.tightTime(vertex));
      this.work += starts[vertex + 1] - starts[vertex];
    }
  }

  #handle(event: number): void {
    const blossoms = this.#blossoms;
    const { labels, now } = this.forest;
    const subject = event >> 2;
    if ((event & 3) === GROW) {
      this.#onTightArc(subject);
    } else if ((event & 3) === MEET) {
      this.#onMeeting(subject);
    } else if ((event & 3) === EXPAND) {
      const node = blossoms.outermost[subject];
      const isSpent = node !== subject && blossoms.nodeDuals[node] === 2 * now;
      if (labels[subject] === INNER && isSpent) this.moves.expand(subject);
    } else if (labels[blossoms.leaders[subject]] === OUTER) {
      if (blossoms.dualOf(subject) - this.#floor === now) this.agenda.endAt(now, ~subject);
    }
  }

  #onTightArc(vertex: number): void {
    const blossoms = this.#blossoms;
    const frontier = this.#frontier;
    const { labels, now } = this.forest;
    const leader = blossoms.leaders[vertex];
    if (labels[leader] !== UNLABELLED || frontier.tightTime(vertex) !== now) return;
    const arc = frontier.arcs[vertex];
    const isStale =
      !this.#isAlone && (labels[blossoms.across(arc ^ 1)] !== OUTER || this.#slack(arc) !== now);
    if (isStale) {
      frontier.renew(vertex);
      this.moves.awaitArc(blossoms.outermost[leader]);
    } else if (blossoms.mates[leader] < 0) {
      this.agenda.endAt(now, arc);
    } else {
      this.moves.grow(arc);
    }
  }

  #onMeeting(arc: number): void {
    const { labels, trees, now } = this.forest;
    const near = this.#blossoms.across(arc ^ 1);
    const far = this.#blossoms.across(arc);
    if (near === far || labels[near] !== OUTER || labels[far] !== OUTER) return;
    if (this.#slack(arc) !== 2 * now) return;
    if (trees[near] === trees[far]) this.moves.shrink(arc);
    else this.agenda.endAt(now, arc);
  }

  /** Under the stored duals, which are those of time 0. */
  #slack(arc: number): number {
    const { tails, edgeWeights } = this.#adjacency;
    const blossoms = this.#blossoms;
    return blossoms.dualOf(tails[arc]) - edgeWeights[arc >> 1] + blossoms.dualOf(tails[arc ^ 1]);
  }
}
