import { kidneyPool } from "@stochmatch/graph";
import { edgesToCsv } from "@stochmatch/io";
import { openProjectFile, type PoolSource, saveProjectFile } from "@stochmatch/workflow/internal";
import { expose } from "comlink";
import { fingerprintOf } from "../project/version-1.ts";
import { explain } from "../settings-names.ts";
import {
  reportComparison,
  reportMatching,
  reportPlan,
  writeMatching,
  writeTests,
} from "./exports.ts";
import { guessOffer } from "./guess-offer.ts";
import { inspect } from "./inspect.ts";
import { poolOf } from "./markets.ts";
import { tellPaperStory } from "./paper-story.ts";
import { compareAt, invent, outlookOf, planRound } from "./planning.ts";
import { forecastFor, possibleMatchesOf, verdictOn } from "./profile.ts";
import { standingOf } from "./standing.ts";

const api = {
  tellPaperStory,
  largeExample: (): string => [...edgesToCsv({ graph: kidneyPool({ pairs: 1100 }) })].join(""),
  fingerprint: async (source: PoolSource): Promise<string> =>
    fingerprintOf((await poolOf(source)).graph),
  guessOffer,
  inspect,
  standingOf,
  possibleMatchesOf,
  verdictOn,
  forecastFor,
  planRound,
  outlookOf,
  compareAt,
  invent,
  openProjectFile,
  saveProjectFile,
  writeTests,
  writeMatching,
  reportPlan,
  reportComparison,
  reportMatching,
};

export type Api = typeof api;

// Of an error only the message reaches the page, so its remedies are put into the page's words here.
const explained = Object.entries(api).map(([name, call]) => [
  name,
  async (...args: never[]) => {
    try {
      return await (call as (...args: never[]) => unknown)(...args);
    } catch (error) {
      throw new Error(explain(error));
    }
  },
]);

expose(Object.fromEntries(explained));
