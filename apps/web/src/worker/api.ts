import { kidneyPool } from "@stochmatch/graph";
import { edgesToCsv } from "@stochmatch/io";
import { expose } from "comlink";
import type { PoolSource } from "../project/project.ts";
import { readProjectFile, writeProjectFile } from "../project/project-file.ts";
import { fingerprintOf } from "../project/version-1.ts";
import {
  reportComparison,
  reportMatching,
  reportPlan,
  writeMatching,
  writeTests,
} from "./exports.ts";
import { guessOffer, inspect } from "./inspect.ts";
import { tellPaperStory } from "./paper-story.ts";
import { compareAt, invent, outlookOf, planRound } from "./planning.ts";
import { poolOf } from "./pools.ts";
import { standingOf } from "./standing.ts";

const api = {
  tellPaperStory,
  largeExample: (): string => [...edgesToCsv({ graph: kidneyPool({ pairs: 1100 }) })].join(""),
  fingerprint: async (source: PoolSource): Promise<string> =>
    fingerprintOf((await poolOf(source)).graph),
  guessOffer,
  inspect,
  standingOf,
  planRound,
  outlookOf,
  compareAt,
  invent,
  readProjectFile,
  writeProjectFile,
  writeTests,
  writeMatching,
  reportPlan,
  reportComparison,
  reportMatching,
};

export type Api = typeof api;

expose(api);
