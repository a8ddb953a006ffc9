import type { EdgeRecord } from "@stochmatch/io";
import type { Comparison } from "@stochmatch/sparsifier";
import { testsOf, type Workload, withOwnEstimate } from "@stochmatch/workflow/internal";
import type { Outlook } from "../worker/planning.ts";
import type { Standing } from "../worker/standing.ts";
import { Derived } from "./derived.ts";

export const CURVE_BUDGETS = [1, 2, 3, 5, 8];

/** One participant's own view. The sentences take longer, and come later. */
export interface Profile {
  readonly name: string;
  /** All their possible matches. */
  readonly options: readonly EdgeRecord[];
  readonly verdict?: string;
  readonly forecast?: string;
}

/** All that is worked out from the open project. None of it is stored, so none of it can be out of date. */
export class Figures {
  readonly standing: Derived<Standing>;
  readonly outlook: Derived<Outlook>;
  readonly profile: Derived<Profile>;
  readonly curve: Derived<Comparison>;
  #subject: string | undefined;
  #curveKey: string | undefined;
  #hasResults = false;

  constructor(onChange: () => void) {
    this.standing = new Derived(onChange);
    this.outlook = new Derived(onChange);
    this.profile = new Derived(onChange);
    this.curve = new Derived(onChange);
  }

  /** The curve, in which the planned round has the figures that it has elsewhere on the page. */
  get comparison(): Comparison | undefined {
    const [curve, outlook] = [this.curve.value, this.outlook.current];
    if (!curve || !outlook || this.#hasResults) return curve;
    return { ...curve, plans: withOwnEstimate(curve.plans, outlook.edges, outlook.estimate) };
  }

  /** @param participant - The one whose own view is open. */
  follow(projectId: string, workload: Workload, participant: string | undefined): void {
    const { poolId, participants, withdrawn, decisions, settings, lostFingerprint } =
      workload.project;
    if (this.#subject !== `${projectId} ${poolId}`) {
      for (const figure of this.#all) figure.clear();
      this.#subject = `${projectId} ${poolId}`;
    }
    const { budget, target, strategy, total, donorBudget, rank, ...terms } = settings;
    const market = JSON.stringify([participants, withdrawn, decisions, terms]);
    const tests = testsOf(workload.project);
    const marks = tests.map(({ id, result }) => id + (result ?? "")).join();
    this.#hasResults = tests.some(({ result }) => result);
    this.standing.follow(market + marks + rank, (api) => api.standingOf(workload));

    if (lostFingerprint || tests.length === 0) this.outlook.clear();
    else this.outlook.follow(market + marks, (api) => api.outlookOf(workload));

    if (!participant) this.profile.clear();
    else {
      this.profile.follow(participant + market + marks + rank, async (api, show) => {
        const options = await api.possibleMatchesOf(workload, participant);
        const earlier = this.profile.value?.name === participant ? this.profile.value : undefined;
        show({ ...earlier, name: participant, options });
        const verdict = await api.verdictOn(workload, participant);
        show({ ...earlier, name: participant, options, verdict });
        const forecast = lostFingerprint ? "" : await api.forecastFor(workload, participant);
        return { name: participant, options, verdict, forecast };
      });
    }
    this.#followCurve(`${this.#subject} ${market} ${total} ${donorBudget}`, workload);
  }

  /** Works out again whatever has failed. */
  retry(): void {
    for (const figure of this.#all) if (figure.problem) void figure.start();
  }

  get #all(): Derived<unknown>[] {
    return [this.standing, this.outlook, this.profile, this.curve] as Derived<unknown>[];
  }

  /** The curve takes long, so it waits until the user asks for it. */
  #followCurve(key: string, workload: Workload): void {
    if (key !== this.#curveKey) this.curve.clear();
    this.#curveKey = key;
    this.curve.follow(
      key,
      async (api, show) => {
        let curve = this.curve.value;
        for (const budget of CURVE_BUDGETS) {
          if (curve?.plans.some((plan) => plan.budget === budget)) continue;
          const { plans, everything } = await api.compareAt(workload, budget);
          curve = { plans: [...(curve?.plans ?? []), ...plans], everything };
          show(curve);
        }
        return curve as Comparison;
      },
      { waits: true },
    );
  }
}
