import { type Random, RandomStream } from "@stochmatch/stochastic";
import { seedOf } from "../../jobs/sampling-options.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

/** Edges in random order, while both ends have budget. */
export const random: BuiltInStrategy = {
  name: "random",
  choose: ({ candidates }, options) =>
    shuffled(candidates, new RandomStream(seedOf(options), "random plan").sequence(0)),
};

export function shuffled(edges: readonly number[], draw: Random): number[] {
  const order: number[] = [];
  for (const edge of edges) {
    const place = Math.floor(draw() * (order.length + 1));
    order.push(order[place] ?? edge);
    order[place] = edge;
  }
  return order;
}
