import { newProject, type PoolSource } from "@stochmatch/workflow/internal";
import { get } from "idb-keyval";
import type { OpenProject } from "../project/open-project.ts";
import { wasEverStored } from "../project/shelf.ts";
import {
  findOldMarks,
  hasResults,
  migrate,
  type OldMarks,
  SOURCE_KEY,
} from "../project/version-1.ts";
import { Engine } from "./engine.ts";
import { exampleSource } from "./examples.ts";
import type { Projects } from "./projects.ts";

const LAST_POOL = "v1-last-pool";

/** Makes projects of what the first playground has stored, once. Returns the one that it showed last. */
export async function adoptOldMarks(projects: Projects): Promise<OpenProject | undefined> {
  const saved = await get<Omit<PoolSource, "id">>(SOURCE_KEY);
  const all = findOldMarks(Object.entries(localStorage));
  const fresh: OldMarks[] = [];
  for (const marks of all) if (!(await wasEverStored(marks.id))) fresh.push(marks);
  const isLastNew = saved && all.length === 0 && !(await wasEverStored(LAST_POOL));
  if (fresh.length === 0 && !isLastNew) return undefined;

  const last = saved && { ...saved, id: LAST_POOL };
  const pools = await byFingerprint(last);
  let shown: OpenProject | undefined;
  for (const marks of fresh) {
    const pool = pools.get(marks.fingerprint);
    const open = projects.add(migrate(marks, pool), marks.id);
    if ((pool && pool === last) || (!shown && hasResults(marks))) shown = open;
  }
  // It may have had no plan yet, or be read differently now.
  const isLeftOver = last && !all.some(({ fingerprint }) => pools.get(fingerprint) === last);
  if (isLeftOver && !(await wasEverStored(LAST_POOL))) {
    const open = projects.add(
      { project: newProject(last.files[0].name, last.id), source: last },
      LAST_POOL,
    );
    shown ??= open;
  }
  return shown;
}

/** Only the last pool was kept, but marks may also be on an example. */
async function byFingerprint(last: PoolSource | undefined): Promise<Map<string, PoolSource>> {
  const engine = new Engine();
  const generate = (): Promise<string> => engine.call((api) => api.largeExample());
  const examples = (["Kidney", "Interviews", "Large"] as const).map((name) =>
    exampleSource(name, generate),
  );
  const pools = new Map<string, PoolSource>();
  for (const source of [...(await Promise.all(examples)), ...(last ? [last] : [])]) {
    const fingerprint = await engine.call((api) => api.fingerprint(source)).catch(() => undefined);
    if (fingerprint) pools.set(fingerprint, source);
  }
  engine.close();
  return pools;
}
