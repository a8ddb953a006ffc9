import type { Comparison } from "@stochmatch/sparsifier";
import { testsOf, type Workload, withOwnEstimate } from "@stochmatch/workflow/internal";
import type { Outlook } from "../worker/planning.ts";
import type { Standing } from "../worker/standing.ts";
import { Derived } from "./derived.ts";

export const CURVE_BUDGETS = [1, 2, 3, 5, 8];

/** All that is worked out from the open project. None of it is stored, so none of it can be out of date. */
export class Figures {
  readonly standing: Derived<Standing>;
  readonly outlook: Derived<Outlook>;
  readonly curve: Derived<Comparison>;
  #subject: string | undefined;
  #curveKey: string | undefined;
  #hasResults = false;

  constructor(onChange: () => void) {
    this.standing = new Derived(onChange);
    this.outlook = new Derived(onChange);
    this.curve = new Derived(onChange);
  }

  /** The curve, in which the planned round has the figures that it has elsewhere on the page. */
  get comparison(): Comparison | undefined {
    const [curve, outlook] = [this.curve.value, this.outlook.current];
    if (!curve || !outlook || this.#hasResults) return curve;
    return { ...curve, plans: withOwnEstimate(curve.plans, outlook.edges, outlook.estimate) };
  }

  follow(projectId: string, workload: Workload): void {
    const { project, source } = workload;
    const { poolId, participants, withdrawn, settings, lostFingerprint } = project;
    if (this.#subject !== `${projectId} ${poolId}`) {
      for (const figure of [this.standing, this.outlook, this.curve]) figure.clear();
      this.#subject = `${projectId} ${poolId}`;
    }
    const { capacity, availability, maxCycle, maxChain, objective, total, donorBudget } = settings;
    const market = JSON.stringify([
      participants,
      withdrawn,
      capacity,
      availability,
      maxCycle,
      maxChain,
    ]);
    const tests = testsOf(project);
    const marks = tests.map(({ id, result }) => id + (result ?? "")).join();
    this.#hasResults = tests.some(({ result }) => result);
    this.standing.follow(market + marks + objective, (api) => api.standingOf(workload));

    if (lostFingerprint || tests.length === 0) {
      this.outlook.clear();
      return;
    }
    this.outlook.follow(market + marks, (api) => api.outlookOf(workload));

    // It takes long. So it starts by itself only once for a pool, and not for an exchange.
    const curveKey = `${this.#subject} ${market} ${total} ${donorBudget}`;
    const waits = Boolean(source.options.exchange) || this.#curveKey?.startsWith(this.#subject);
    if (curveKey !== this.#curveKey) this.curve.clear();
    this.#curveKey = curveKey;
    this.curve.follow(
      curveKey,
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
      { waits },
    );
  }
}
