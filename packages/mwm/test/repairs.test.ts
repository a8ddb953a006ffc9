import { Graph } from "@stochmatch/graph";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Blossoms } from "../src/core/blossoms.js";
import { maximumWeightMatching, verifyCertificate } from "../src/index.js";

/** Points in a square, in clusters. An edge weighs the less, the further apart its ends are. */
function clusteredPoints(seed, vertexCount) {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 18 + 3 * vertexCount });
  const random = () => draws.pop() / 10_000;
  const centres = Array.from({ length: 9 }, () => [random(), random()]);
  const points = Array.from({ length: vertexCount }, () =>
    centres[Math.floor(9 * random())].map((centre) => centre + 0.2 * random()),
  );
  return Graph.fromEdges(
    points.flatMap(([x, y], source) =>
      points.slice(0, source).map(([otherX, otherY], target) => ({
        source,
        target,
        weight: 2000 - Math.round(1000 * Math.hypot(x - otherX, y - otherY)),
      })),
    ),
  );
}

test("a dense graph whose core lacks edges of the optimum is repaired exactly", () => {
  const release = vi.spyOn(Blossoms.prototype, "release");
  for (let seed = 0; seed < 40; seed++) {
    const graph = clusteredPoints(seed, 90 + seed);
    verifyCertificate(graph, maximumWeightMatching(graph, { certificate: true }));
  }
  expect(release.mock.calls.length).toBeGreaterThan(200);
});
