import { type Graph, type Label, StochmatchError } from "@stochmatch/graph";
import { quote } from "@stochmatch/graph/internal";
import {
  findParticipant,
  type InputFile,
  type NamingOptions,
  readLimits,
  readParticipants,
} from "@stochmatch/io";
import type { Participant } from "@stochmatch/sparsifier";
import { pick } from "../project/settings.js";
import { isFile, itemsOf, type RoundInput } from "./input.js";

/** What files and rows say about the participants. */
export interface Roster {
  readonly participants: Participant[];
  /** For each row that was skipped in the files: the name of the withdrawn participant. */
  readonly passedOver: Label[];
  /** The names of the participants' files that have nothing but budgets. */
  readonly budgetFiles: string[];
}

/** The pool's own label for a name, which may differ from it harmlessly, as in a curly quote. */
export function labelOf(graph: Graph, name: Label): Label {
  return graph.vertexOf(name) === -1 ? (findParticipant(graph, String(name)).label ?? name) : name;
}

/**
 * Merges all participants and limits. A limit is a participant with only a budget. Their values
 * must agree with each other, and they override `saved`, which holds the defaults and a project's
 * values.
 */
export async function gatherParticipants(
  graph: Graph,
  input: RoundInput,
  saved: readonly Participant[],
  options: NamingOptions,
): Promise<Roster> {
  const merged = new Map<Label, Participant>();
  // A project keeps participants whom its pool no longer lists, in case they return. They are
  // skipped here, except for donors who suit nobody.
  for (const own of saved) {
    const vertex = labelOf(graph, own.vertex);
    if (graph.vertexOf(vertex) !== -1 || own.partner !== undefined)
      merged.set(vertex, {
        ...merged.get(vertex),
        ...pick(own, Object.keys(own) as (keyof Participant)[]),
        vertex,
      });
  }

  const origins = new Map<string, { value: unknown; origin: string }>();
  const without = [...(options.without ?? [])];
  const passedOver: Label[] = [];
  const budgetFiles: string[] = [];
  const add = (origin: string, { vertex: name, ...values }: Participant): void => {
    const vertex = labelOf(graph, name);
    if (values.availability === 0 && graph.vertexOf(vertex) === -1) without.push(vertex);
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) continue;
      const id = JSON.stringify([vertex, key]);
      const earlier = origins.get(id) ?? { value, origin };
      if (earlier.value !== value) {
        throw new StochmatchError(
          "INVALID_ARGUMENT",
          `${quote(String(vertex))} has the ${key} ${earlier.value} in ${earlier.origin}, and ${value} in ${origin}. Keep one of them.`,
        );
      }
      origins.set(id, earlier);
      merged.set(vertex, { ...merged.get(vertex), vertex, [key]: value });
    }
  };

  for (const item of itemsOf<InputFile | Participant>(input.participants)) {
    if (isFile(item)) {
      const read = await readParticipants(graph, item, { ...options, without });
      for (const own of read.participants) add(item.name, own);
      const keys = new Set(read.participants.flatMap(Object.keys));
      if (keys.size === 2 && keys.has("budget")) budgetFiles.push(item.name);
      for (const name of read.passedOver ?? []) passedOver.push(name);
    } else add("the participants", checked(item, "participants", item?.vertex));
  }
  for (const item of itemsOf<InputFile | readonly [Label, number]>(input.limits)) {
    if (isFile(item)) {
      const read = await readLimits(graph, item, { ...options, without });
      for (const [vertex, budget] of read.limits) add(item.name, { vertex, budget });
      for (const name of read.passedOver ?? []) passedOver.push(name);
    } else add("the limits", { vertex: checked(item, "limits", item?.[0])[0], budget: item[1] });
  }
  return { participants: [...merged.values()], passedOver, budgetFiles };
}

function checked<Item>(item: Item, option: "participants" | "limits", name: unknown): Item {
  if (typeof item === "object" && name !== undefined) return item;
  const row = option === "limits" ? "[name, budget]" : "{ vertex, capacity }";
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `${option} takes files as { name, content }, or rows such as ${row}.`,
  );
}
