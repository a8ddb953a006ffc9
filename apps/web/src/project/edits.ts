import type { EdgeRecord, ParticipantRow } from "@stochmatch/io";
import {
  type Decision,
  keptRounds,
  keyOf,
  type Project,
  type Round,
  type StoredSettings,
  type Test,
  testsOf,
} from "@stochmatch/workflow/internal";

/**
 * A change to a project. It is applied to the latest one in storage, which another tab may have changed
 * since the user looked. So it must be pure, and must lose nothing whatever it finds.
 */
export type Edit = (project: Project) => Project;

export function rename(name: string): Edit {
  return (project) => ({ ...project, name });
}

export function changeSettings(changes: Partial<StoredSettings>): Edit {
  return (project) => ({ ...project, settings: { ...project.settings, ...changes } });
}

/** Tests that the new pool lacks stay in their rounds, and count again if it regains them. */
export function replacePool(poolId: string): Edit {
  return ({ lostFingerprint, ...project }) => ({ ...project, poolId });
}

/** Each row's values replace those of the same participant. One that is undefined goes back to the default. */
export function describeParticipants(rows: readonly ParticipantRow[]): Edit {
  return (project) => {
    const all = new Map(project.participants.map((row) => [row.vertex, row]));
    for (const row of rows) all.set(row.vertex, { ...all.get(row.vertex), ...row });
    return { ...project, participants: [...all.values()] };
  };
}

export function setWithdrawn(names: readonly string[], isWithdrawn: boolean): Edit {
  return (project) => {
    const others = project.withdrawn.filter((name) => !names.includes(name));
    return { ...project, withdrawn: isWithdrawn ? [...others, ...names] : others };
  };
}

/** Takes the place of the draft, if there still is one. An empty round only removes that. */
export function proposeRound(round: Round): Edit {
  return (project) => {
    const kept = keptRounds(project);
    const listed = new Set(kept.flatMap(({ tests }) => tests.map(keyOf)));
    const tests = round.tests.filter((test) => !listed.has(keyOf(test)));
    return {
      ...project,
      rounds: tests.length > 0 ? [...kept, { ...round, tests, isDraft: true }] : kept,
    };
  };
}

/** Keeps a draft as it was, even if another plan has replaced it since. */
export function keepRound(round: Round): Edit {
  return inTurn(proposeRound(round), keepDraft);
}

export const keepDraft: Edit = (project) => ({ ...project, rounds: project.rounds.map(kept) });

/**
 * Gives each test the result that its copy here has, or none. Tests that are in no round make one of
 * their own.
 */
export function enterResults(entries: readonly Test[]): Edit {
  return (project) => {
    const byId = new Map(entries.map((entry) => [entry.id, entry]));
    const ids = new Set(project.rounds.flatMap(({ tests }) => tests.map(({ id }) => id)));
    // Another tab may have planned the round again, and so given its tests new ids.
    const strays = new Map(
      entries.filter(({ id }) => !ids.has(id)).map((entry) => [keyOf(entry), entry]),
    );
    const unplaced = new Set(strays.values());
    const enter = (test: Test): Test => {
      const entry = byId.get(test.id) ?? (strays.size > 0 ? strays.get(keyOf(test)) : undefined);
      if (!entry) return test;
      unplaced.delete(entry);
      return { ...test, result: entry.result, isInvented: entry.isInvented };
    };
    const rounds = project.rounds.map((round) => {
      const tests = round.tests.map(enter);
      return tests.some((test, rank) => test !== round.tests[rank])
        ? kept({ ...round, tests })
        : round;
    });
    if (unplaced.size === 0) return { ...project, rounds };
    const drafts = rounds.filter(({ isDraft }) => isDraft);
    return {
      ...project,
      rounds: [...keptRounds({ ...project, rounds }), { tests: [...unplaced] }, ...drafts],
    };
  };
}

/** Takes back tests that will not be run. One that has a result by now stays. */
export function callOff(tests: readonly Test[]): Edit {
  const ids = new Set(tests.map(({ id }) => id));
  return (project) => ({
    ...project,
    rounds: project.rounds
      .map((round) => {
        const tests = round.tests.filter(({ id, result }) => result || !ids.has(id));
        return tests.length < round.tests.length ? kept({ ...round, tests }) : round;
      })
      .filter((round) => round.tests.length > 0),
  });
}

/** Puts a test at the end of the latest round, unless it has been ordered already. */
export function addTest(test: Test): Edit {
  return (project) => {
    if (testsOf(project).some((other) => keyOf(other) === keyOf(test))) return project;
    const latest = project.rounds.at(-1) ?? { tests: [] };
    const longer = kept({ ...latest, tests: [...latest.tests, test] });
    return { ...project, rounds: [...project.rounds.slice(0, -1), longer] };
  };
}

/** An empty note is none. A test that another tab has planned away comes back with its note. */
export function setNote(test: Test, note: string): Edit {
  const key = keyOf(test);
  const isSame = (other: Test): boolean => keyOf(other) === key;
  const annotate = (round: Round): Round => ({
    ...kept(round),
    tests: round.tests.map((own) => (isSame(own) ? { ...own, note: note || undefined } : own)),
  });
  return inTurn(addTest(test), (project) => ({
    ...project,
    rounds: project.rounds.map((round) => (round.tests.some(isSame) ? annotate(round) : round)),
  }));
}

/** Locks some pairs, or forbids them, or without a `kind` frees them. */
export function decide(pairs: readonly EdgeRecord[], kind: Decision["kind"] | undefined): Edit {
  const keys = new Set(pairs.map(keyOf));
  const made = pairs.flatMap(({ source, target, weight, partner, attributes }) =>
    kind ? { kind, source, target, weight, partner, attributes } : [],
  );
  return ({ decisions = [], ...project }) => ({
    ...project,
    decisions: [...decisions.filter((earlier) => !keys.has(keyOf(earlier))), ...made],
  });
}

export const forgetRounds: Edit = (project) => ({ ...project, rounds: [] });

export function inTurn(...edits: Edit[]): Edit {
  return (project) => edits.reduce((edited, edit) => edit(edited), project);
}

function kept(round: Round): Round {
  return round.isDraft ? { ...round, isDraft: false } : round;
}
