import { expect, test } from "vitest";
import { figuresToCsv } from "../src/output.js";
import { KIDNEY, scratch, stochmatch } from "./harness.js";

const ULTRA = "source,target,weight,probability\na,b,1,0.9\nb,c,1,0.5\nx,y,1000000,0.000001\n";

test("a small pool is worked out, and a sample that cannot tell does not lead with a point figure", async () => {
  const file = scratch();
  const args = [
    "evaluate",
    file("pool.csv", ULTRA),
    "--plan",
    file("plan.csv", "source,target\na,b\nb,c\n"),
  ];
  expect((await stochmatch(args)).stderr).toContain(
    "Expect 48.7% of the best possible weight (worked out exactly)",
  );
  expect((await stochmatch([...args, "--samples", 2000])).stderr).toMatch(
    /\nExpect between \d+\.\d% and 100.0%.*\nSampling stopped at 2,000 samples, short of/,
  );
});

test("audit explains its words, names its tightest vertex, and owns up to what could not fail", async () => {
  const { stderr } = await stochmatch(["audit", KIDNEY, "--samples", 40]);
  for (const line of [
    /M_c is the matching.*\n.* A the participants.* Z_v is/,
    /Property 2 holds: counted .*, computed .* at pair-\d+/,
    /Property 3 COULD NOT HAVE FAILED/,
    /Property 4 COULD NOT HAVE FAILED.*\n.*no set A at all/,
    /The sharper variance bound/,
    /Algorithm 2 cleared \d+\.\d%/,
    /σ = \d+\.\d%.*\n.*1 − σ \+ ασ = \d+\.\d%/,
  ]) {
    expect(stderr).toMatch(line);
  }
});

test("each figure stands under its heading, also if only some rows have it", () => {
  const rows = [
    { ratio: 1, matches: 2 },
    { ratio: 0.5, matches: 1, stoppedShort: true },
  ];
  expect(figuresToCsv(rows).join("")).toBe("ratio,matches,stoppedShort\n1,2,\n0.5,1,true\n");
  expect(figuresToCsv(rows.toReversed()).join("")).toBe(
    "ratio,stoppedShort,matches\n0.5,true,1\n1,,2\n",
  );
});
