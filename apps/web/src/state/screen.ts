import { hasDraft, type Project, testsOf } from "@stochmatch/workflow/internal";

export const STEPS = ["Pool", "Plan", "Results", "Matching"] as const;
export type Step = (typeof STEPS)[number];

/** Which part of the project this tab shows. None of it is stored. */
export class Screen {
  step: Step = "Plan";
  /** It rises whenever the user comes to a step, which is when its tables may put their rows in order again. */
  visit = 0;
  /** The participant whose own view is open. It is "" until one has been chosen. */
  participant: string | undefined;
  /** The id of the test whose details are open. */
  test: string | undefined;
  readonly #changed: () => void;

  constructor(onChange: () => void) {
    this.#changed = onChange;
  }

  go(step: Step): void {
    this.step = step;
    this.visit++;
    this.open({});
  }

  /** One dialog, or none. */
  open({ participant, test }: Partial<Pick<Screen, "participant" | "test">>): void {
    [this.participant, this.test] = [participant, test];
    this.#changed();
  }
}

/** Where the work on a project has got to. */
export function stepOf(project: Project): Step {
  if (project.rounds.length === 0 || hasDraft(project)) return "Plan";
  return testsOf(project).every(({ result }) => result) ? "Matching" : "Results";
}
