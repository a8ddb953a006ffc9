import { EventQueue } from "./event-queue.js";
import { VertexQueue } from "./vertex-queue.js";

// An event is its subject times four, plus its kind.
/** The best arc into an unlabelled vertex gets tight. */
export const GROW = 0;
/** An arc between two outer nodes gets tight. */
export const MEET = 1;
/** The dual of an inner leader's blossom reaches 0. */
export const EXPAND = 2;
/** The dual of an outer vertex reaches the floor. */
export const EXPOSE = 3;

/** From one augmentation to the next, there is at most one new event per arc and four per vertex. */
export function eventsPerAugmentation(vertexCount: number, edgeCount: number): number {
  return 2 * edgeCount + 4 * vertexCount + 1;
}

/** What a search has yet to do, the most urgent first. */
export class Agenda {
  /** Vertices that have turned outer. */
  readonly unscanned: VertexQueue;
  /** Vertices whose best arc is tight now. Taking them in order keeps trees shallow and even. */
  readonly due: VertexQueue;
  /** The vertices of felled trees. They are taken up when nothing else is left to do now. */
  readonly felled: VertexQueue;
  readonly events = new EventQueue();
  /** The time by which a tree will have ended. Nothing that would happen later is recorded. */
  deadline = Infinity;
  /** What happens at the deadline: an arc that leaves a tree, or `~v` to expose vertex v. */
  ending = 0;

  constructor(maxVertices: number) {
    this.unscanned = new VertexQueue(maxVertices);
    this.due = new VertexQueue(maxVertices);
    this.felled = new VertexQueue(maxVertices);
  }

  schedule(time: number, kind: number, subject: number): void {
    if (time < this.deadline) this.events.push(time, 4 * subject + kind);
  }

  endAt(time: number, ending: number): void {
    this.deadline = time;
    this.ending = ending;
  }

  clear(): void {
    this.unscanned.clear();
    this.due.clear();
    this.felled.clear();
    this.events.clear();
  }
}
