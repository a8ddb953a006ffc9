import type { Project } from "@stochmatch/workflow/internal";
import type { Edit } from "./edits.ts";

/** Steps share most of their content, in storage too, so this many cost little. */
const MAX_STEPS = 500;

interface Step {
  /** What the user did, as in "Withdraw Ann". */
  readonly title: string;
  /** The project on the far side of the step. */
  readonly project: Project;
}

export interface History {
  readonly present: Project;
  /** The latest step is last, in both lists. */
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export type Action = (history: History) => History;

export function startHistory(present: Project): History {
  return { present, past: [], future: [] };
}

export function perform(title: string, edit: Edit): Action {
  return ({ present, past }) => ({
    present: edit(present),
    past: [...past.slice(1 - MAX_STEPS), { title, project: present }],
    future: [],
  });
}

/** Adds to the latest step, if that is still the one called `title`, so that one undo takes back both. */
export function complete(title: string | undefined, edit: Edit): Action {
  return (history) =>
    history.past.at(-1)?.title === title
      ? { ...history, present: edit(history.present), future: [] }
      : perform("Plan again", edit)(history);
}

/** It does nothing if another tab has since taken a step that the user has not seen. */
export function undo(title: string): Action {
  return (history) => {
    const { present, past, future } = history;
    const step = past.at(-1);
    if (step?.title !== title) return history;
    return {
      present: step.project,
      past: past.slice(0, -1),
      future: [...future, { title, project: present }],
    };
  };
}

export function redo(title: string): Action {
  const mirror = ({ present, past, future }: History): History => ({
    present,
    past: future,
    future: past,
  });
  return (history) => mirror(undo(title)(mirror(history)));
}
