import { EventQueue } from "../core/event-queue.js";
import type { Network } from "./network.js";

// What searches may cost before the simplex is the better choice, in arcs scanned.
const FIRST_CREDIT = 4096;
const CREDIT_PER_ARC = 0.5;
const CREDIT_PER_UNIT = 200;
/** However many units there are, all searches together may earn only so many passes over the arcs. */
const MOST_PASSES = 40;
const COST_OF_REACHING = 8;

/**
 * Finds the best flow one unit at a time. A search from a sender with room is Dijkstra's, over the
 * slacks of arcs: forwards if they are not taken, backwards if they are. As time passes, the duals
 * of the senders reached fall and those of the receivers rise.
 *
 * It ends at a receiver with room, or at a sender whose dual reaches 0 and who gives up a unit. The
 * earliest ending known is the deadline, and nothing later is recorded.
 */
export class ShortestPaths {
  readonly #network: Network;
  readonly #events: EventQueue;
  /** Per node: when the search reaches it, and by which arc. */
  readonly #times: Float64Array;
  readonly #arrivals: Int32Array;
  /** The nodes whose time is finite. */
  readonly #reached: Int32Array;
  #reachedCount = 0;
  /** Receiver `n + v` keeps its taken arcs in the seats from `seatStarts[v]` on, filled backwards. */
  readonly #seatStarts: Int32Array;
  readonly #seats: Int32Array;
  /** Per taken arc: its seat. */
  readonly #seatOf: Int32Array;
  #deadline = 0;
  #ending = 0;
  /** How many more arcs may be scanned. */
  #credit = 0;

  constructor(network: Network) {
    const { vertexCount, capacities, taken } = network;
    this.#network = network;
    this.#events = new EventQueue();
    this.#times = new Float64Array(2 * vertexCount).fill(Infinity);
    this.#arrivals = new Int32Array(2 * vertexCount);
    this.#reached = new Int32Array(2 * vertexCount);
    this.#seatStarts = new Int32Array(vertexCount + 1);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.#seatStarts[vertex + 1] = this.#seatStarts[vertex] + capacities[vertex];
    }
    this.#seats = new Int32Array(this.#seatStarts[vertexCount]);
    this.#seatOf = new Int32Array(taken.length);
  }

  /**
   * From no flow. If `mayGiveUp`, it returns false as soon as its searches have cost a good part of
   * what the simplex would have, whose cost per unit grows with the square root of the arcs.
   */
  solve(mayGiveUp: boolean): boolean {
    const { vertexCount, arcCount, starts, weights, rooms, duals } = this.#network;
    let units = 0;
    for (let sender = 0; sender < vertexCount; sender++)
      units += Math.min(rooms[sender], starts[sender + 1] - starts[sender]);
    const earnings = Math.min(
      CREDIT_PER_UNIT + Math.sqrt(arcCount) / 2,
      (MOST_PASSES * arcCount) / units,
    );
    this.#credit = mayGiveUp ? FIRST_CREDIT + CREDIT_PER_ARC * arcCount : Infinity;
    for (let sender = 0; sender < vertexCount; sender++) {
      for (let arc = starts[sender]; arc < starts[sender + 1]; arc++) {
        if (weights[arc] > duals[sender]) duals[sender] = weights[arc];
      }
      while (rooms[sender] > 0 && duals[sender] > 0) {
        if (this.#credit < 0) return false;
        this.#search(sender);
        this.#credit += earnings;
      }
    }
    return true;
  }

  #search(root: number): void {
    const { vertexCount } = this.#network;
    const events = this.#events;
    this.#deadline = Infinity;
    this.#reach(root, 0, -1);
    while (events.nextTime < this.#deadline) {
      const now = events.nextTime;
      const node = events.pop();
      if (now > this.#times[node]) continue;
      if (node < vertexCount) this.#scanSender(node, now);
      else this.#scanReceiver(node, now);
    }
    events.clear();
    this.#moveDuals();
    this.#augment(root);
  }

  #reach(node: number, time: number, arc: number): void {
    if (this.#times[node] === Infinity) this.#reached[this.#reachedCount++] = node;
    this.#credit -= COST_OF_REACHING;
    this.#times[node] = time;
    this.#arrivals[node] = arc;
    this.#events.push(time, node);
  }

  #endAt(node: number, time: number): void {
    this.#deadline = time;
    this.#ending = node;
  }

  #scanSender(sender: number, now: number): void {
    const { starts, heads, weights, taken, rooms, duals } = this.#network;
    const times = this.#times;
    const zeroTime = now + duals[sender];
    this.#credit -= starts[sender + 1] - starts[sender];
    if (zeroTime < this.#deadline) this.#endAt(sender, zeroTime);
    for (let arc = starts[sender], end = starts[sender + 1]; arc < end; arc++) {
      const head = heads[arc];
      const time = zeroTime - weights[arc] + duals[head];
      if (time >= this.#deadline || time >= times[head] || taken[arc] === 1) continue;
      if (rooms[head] === 0) {
        this.#reach(head, time, arc);
      } else {
        this.#arrivals[head] = arc;
        this.#endAt(head, time);
        if (time === now) return;
      }
    }
  }

  #scanReceiver(receiver: number, now: number): void {
    const { vertexCount, tails, weights, duals } = this.#network;
    const end = this.#seatStarts[receiver - vertexCount + 1];
    this.#credit -= this.#network.capacities[receiver - vertexCount];
    for (let seat = this.#seatStarts[receiver - vertexCount]; seat < end; seat++) {
      const arc = this.#seats[seat];
      const sender = tails[arc];
      const time = now + (weights[arc] - duals[receiver] - duals[sender]);
      if (time < this.#deadline && time < this.#times[sender]) this.#reach(sender, time, arc);
    }
  }

  #moveDuals(): void {
    const { vertexCount, duals } = this.#network;
    while (this.#reachedCount > 0) {
      const node = this.#reached[--this.#reachedCount];
      const elapsed = this.#deadline - this.#times[node];
      if (elapsed > 0) duals[node] += node < vertexCount ? -elapsed : elapsed;
      this.#times[node] = Infinity;
    }
  }

  /** Sends a unit along the path to the ending. Each arc taken gets the seat of the one dropped. */
  #augment(root: number): void {
    const { vertexCount, tails, heads, taken, rooms } = this.#network;
    let node = this.#ending;
    let seat = 0;
    rooms[root]--;
    if (node < vertexCount) rooms[node]++;
    else seat = this.#seatStarts[node - vertexCount] + --rooms[node];
    while (node !== root) {
      const arc = this.#arrivals[node];
      taken[arc] ^= 1;
      if (node < vertexCount) {
        seat = this.#seatOf[arc];
        node = heads[arc];
      } else {
        this.#seats[seat] = arc;
        this.#seatOf[arc] = seat;
        node = tails[arc];
      }
    }
  }
}
