import {
  hasDraft,
  keptRounds,
  newProject,
  type PoolSource,
  type Project,
  type Result,
  type Round,
  type Test,
  type Workload,
} from "@stochmatch/workflow/internal";
import { proxy } from "comlink";
import { type Edit, enterResults, keepDraft, proposeRound } from "../project/edits.ts";
import { complete, perform, redo, undo } from "../project/history.ts";
import type { OpenProject } from "../project/open-project.ts";
import { Activity } from "./activity.ts";
import { adoptOldMarks } from "./adopt-old-marks.ts";
import { type Example, exampleSource } from "./examples.ts";
import { Figures } from "./figures.ts";
import { Projects } from "./projects.ts";
import { Screen, stepOf } from "./screen.ts";

/** What the playground shows, and the steps that a user can take. */
export class Playground {
  readonly activity: Activity;
  readonly projects: Projects;
  readonly figures: Figures;
  readonly screen: Screen;
  /** Whether the draft is a quick plan, which the planning under way will improve. */
  hasEarlyPlan = false;
  #planning: Promise<void> | undefined;

  constructor(redraw: () => void) {
    const refresh = (): void => {
      const { current } = this.projects;
      if (current) this.figures.follow(current.id, current.workload, this.screen.participant);
      redraw();
    };
    this.activity = new Activity(redraw);
    this.figures = new Figures(redraw);
    this.projects = new Projects(refresh);
    this.screen = new Screen(refresh);
  }

  get project(): Project | undefined {
    return this.projects.current?.project;
  }

  async resume(): Promise<void> {
    const wanted: string | undefined = history.state?.project;
    await this.projects.refresh();
    const adopted = await adoptOldMarks(this.projects).catch(() => undefined);
    if (this.projects.current) return;
    const { list } = this.projects;
    const id = adopted?.id ?? (list.find((listing) => listing.id === wanted) ?? list[0])?.id;
    await (id ? this.open(id) : this.openExample("Interviews"));
  }

  async open(id: string): Promise<void> {
    try {
      await this.show(await this.projects.find(id));
    } catch (error) {
      this.activity.report(error);
    }
  }

  /** A project that nothing has been done to gets its first plan. */
  async show(open: OpenProject | undefined): Promise<void> {
    this.activity.planning.cancel();
    this.activity.notice = this.activity.problem = undefined;
    this.projects.show(open);
    this.screen.go(open ? stepOf(open.project) : "Pool");
    const { past, future, present } = open?.history ?? {};
    if (present?.rounds.length === 0 && past?.length === 0 && future?.length === 0)
      await this.#plan();
  }

  async openExample(example: Example): Promise<void> {
    const id = `example-${example.toLowerCase()}`;
    if (this.projects.list.some((listing) => listing.id === id)) return this.open(id);
    const source = await this.activity.reading.run("Opening the example", (api) =>
      exampleSource(example, () => api.largeExample()),
    );
    if (source)
      await this.show(
        this.projects.add({ project: newProject(`${example} example`, source.id), source }, id),
      );
  }

  async remove(): Promise<void> {
    const { projects, activity } = this;
    const open = projects.current;
    if (!open) return;
    activity.planning.cancel();
    await projects.remove(open);
    const [next] = projects.list;
    projects.show(next && (await projects.find(next.id)));
    const run = (): void => {
      projects.restore(open);
      activity.tell(undefined);
    };
    activity.tell({
      lines: [`Deleted ${open.project.name}.`],
      remedy: { name: "Bring it back", run },
    });
  }

  /** One step that can be undone. */
  edit(title: string, edit: Edit, pool?: PoolSource): void {
    this.activity.notice = undefined;
    const hadDraft = this.project && hasDraft(this.project);
    this.projects.current?.apply(perform(title, edit), pool);
    // The plan under way was to replace that draft, and must not follow it as another round.
    if (hadDraft && this.project && !hasDraft(this.project)) this.activity.planning.cancel();
  }

  /** The same for a step that bears on the plan. A draft is planned again, and a kept round never is. */
  async revise(title: string, edit: Edit, pool?: PoolSource): Promise<void> {
    this.edit(title, edit, pool);
    const { project } = this;
    if (project && (hasDraft(project) || project.rounds.length === 0))
      await this.#plan({ completes: title });
  }

  travel(direction: "undo" | "redo"): void {
    const open = this.projects.current;
    const step = (direction === "undo" ? open?.history.past : open?.history.future)?.at(-1);
    if (!step) return;
    this.activity.planning.cancel();
    open?.apply((direction === "undo" ? undo : redo)(step.title));
    this.activity.tell({
      lines: [`${direction === "undo" ? "Undone" : "Done again"}: ${step.title}.`],
    });
  }

  /** Plans the draft again, or else the next round. With `isNext` a draft is kept, and the next round follows it. */
  async plan({ isNext = false } = {}): Promise<void> {
    const { project } = this;
    if (!project) return;
    this.screen.go("Plan");
    if (isNext && hasDraft(project)) this.edit(`Keep round ${project.rounds.length}`, keepDraft);
    await this.#plan({ title: `Plan round ${keptRounds(this.project ?? project).length + 1}` });
  }

  /** Marking a test the same way twice clears it. */
  mark(test: Test, mark: Result): void {
    const result = test.result === mark ? undefined : mark;
    const isInvented = result && this.project?.simulation && true;
    const title = `${result ? `Mark as ${result}` : "Clear"} ${test.source} with ${test.target}`;
    this.edit(title, enterResults([{ ...test, result, isInvented }]));
    // Asks the browser not to clear its storage when space is short.
    void navigator.storage?.persist?.();
  }

  /** Invents the awaited results, in a copy unless this is one already. */
  async simulate(): Promise<void> {
    await this.planned();
    const real = this.projects.current;
    if (!real) return;
    const { project, source }: Workload = real.workload;
    const [seed] = crypto.getRandomValues(new Uint32Array(1));
    const simulation = project.simulation ?? { of: real.id, name: project.name, seed };
    const invented = await this.activity.reading.run("Simulating", (api) =>
      api.invent({ project, source }, simulation.seed),
    );
    if (!invented) return;
    if (!project.simulation) {
      await this.show(
        this.projects.add({
          source,
          project: { ...project, simulation, name: `Simulation of ${project.name}` },
        }),
      );
    }
    this.edit("Simulate the outcomes", enterResults(invented));
    this.screen.go("Matching");
  }

  /** After a failure that may pass, such as a download that broke off. */
  retry(): void {
    this.activity.problem = undefined;
    this.figures.retry();
    const { project } = this;
    if (project && (project.rounds.length === 0 || hasDraft(project))) void this.plan();
    this.activity.changed();
  }

  /** Waits until no plan is being made, so that what follows gets the plan for the present settings. */
  async planned(): Promise<void> {
    for (let seen: Promise<void> | undefined; seen !== this.#planning; ) {
      seen = this.#planning;
      await seen;
    }
  }

  #plan(step: PlanningStep = {}): Promise<void> {
    this.#planning = this.#planNow(step);
    return this.#planning;
  }

  async #planNow({ title, completes }: PlanningStep): Promise<void> {
    const { activity } = this;
    const open = this.projects.current;
    if (!open || open.project.lostFingerprint) return;
    let isStepTaken = title === undefined;
    const propose = (round: Round, isEarly: boolean): void => {
      this.hasEarlyPlan = isEarly;
      if (round.tests.length === 0 && !hasDraft(open.project)) return;
      const edit = proposeRound(round);
      open.apply(isStepTaken ? complete(title ?? completes, edit) : perform(String(title), edit));
      isStepTaken = true;
    };
    this.hasEarlyPlan = false;
    const lane = activity.planning;
    const running = lane.run("Planning", (api) =>
      api.planRound(
        open.workload,
        proxy(lane.showProgress.bind(lane)),
        proxy((early: Round) => lane.busy === ownWork && propose(early, true)),
      ),
    );
    const ownWork = lane.busy;
    const planned = await running;
    if (!planned) return;
    const { whyEmpty, ...round } = planned;
    propose(round, false);
    if (round.tests.length === 0) activity.tell({ lines: whyEmpty });
  }
}

/** For undoing, a plan is a step called `title`, or else a part of the step that it `completes`. */
interface PlanningStep {
  readonly title?: string;
  readonly completes?: string;
}
