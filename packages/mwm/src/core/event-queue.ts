/** The worst case is four events per edge, which is rare, so the heap doubles as it is needed. */
const FIRST_CAPACITY = 1024;

/** A binary min-heap of events by time. Events are never removed early: stale ones are skipped. */
export class EventQueue {
  #times = new Float64Array(FIRST_CAPACITY);
  #events = new Int32Array(FIRST_CAPACITY);
  #size = 0;

  get nextTime(): number {
    return this.#size === 0 ? Infinity : this.#times[0];
  }

  get size(): number {
    return this.#size;
  }

  clear(): void {
    this.#size = 0;
  }

  push(time: number, event: number): void {
    if (this.#size === this.#times.length) this.#double();
    const times = this.#times;
    const events = this.#events;
    let hole = this.#size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (times[parent] <= time) break;
      times[hole] = times[parent];
      events[hole] = events[parent];
      hole = parent;
    }
    times[hole] = time;
    events[hole] = event;
  }

  pop(): number {
    const times = this.#times;
    const events = this.#events;
    const earliest = events[0];
    const size = --this.#size;
    const time = times[size];
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      // The entry just past the end still holds `time`, so it can be compared harmlessly.
      child += +(times[child + 1] < times[child]);
      if (times[child] >= time) break;
      times[hole] = times[child];
      events[hole] = events[child];
      hole = child;
    }
    times[hole] = time;
    events[hole] = events[size];
    return earliest;
  }

  #double(): void {
    const [times, events] = [this.#times, this.#events];
    this.#times = new Float64Array(2 * times.length);
    this.#events = new Int32Array(2 * events.length);
    this.#times.set(times);
    this.#events.set(events);
  }
}
