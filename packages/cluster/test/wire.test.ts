import { kidneyPool } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode, decodeGraph, encode, encodeGraph, hashOf } from "../src/codec.js";
import { Endpoint } from "../src/endpoint.js";
import { isTicket, JobLoader, NotThere } from "../src/job-loader.js";

const graph = kidneyPool({ pairs: 40 });

test("numbers and typed arrays cross to the last bit", () => {
  const values = fc.record({
    numbers: fc.array(fc.double()),
    whole: fc.int32Array(),
    real: fc.float64Array(),
  });
  fc.assert(
    fc.property(values, (value) => {
      const sliced = { ...value, real: value.real.subarray(1) };
      expect(decode(encode(sliced))).toEqual(sliced);
    }),
  );
});

test("a graph crosses without its labels", () => {
  const bytes = encodeGraph(graph);
  expect({ ...decodeGraph(bytes) }).toEqual({ ...graph });
  expect(bytes.includes("pair")).toBe(false);
  expect(() => decodeGraph(bytes.subarray(0, -4))).toThrow(/do not fit/);
});

describe("a worker's checks", () => {
  function load(change = {}, ticket = {}, tamper = (bytes) => bytes) {
    const bytes = encodeGraph(graph);
    const record = encode({
      version: "1",
      task: "count-matches",
      graph: hashOf(bytes),
      parameters: { seed: 1, stream: "s" },
      ...change,
    });
    const blobs = new Map([
      [hashOf(bytes), tamper(bytes)],
      [hashOf(record), Buffer.from(record)],
    ]);
    const loader = new JobLoader(
      { readBlob: async (hash) => blobs.get(hash) },
      { outlast: async (_, work) => work() },
      "1",
    );
    return loader.load({ version: "1", job: hashOf(record), start: 0, end: 10, ...ticket });
  }

  test("pass a sound job", async () => {
    expect(await load()).toMatchObject({
      task: { name: "count-matches" },
      trials: { start: 0, end: 10 },
    });
  });

  test.each([
    [{ version: "2" }, {}, /for version 2, and this worker runs 1/],
    [{}, { version: "2" }, /for version 2/],
    [{ task: "constructor" }, {}, /"constructor" is unknown/],
    [{ graph: "elsewhere" }, {}, /names no graph/],
    [{ parameters: null }, {}, /invalid seed/],
    [
      { task: "weigh-plans", parameters: { seed: 1, unit: 1, plans: [new Int32Array(99)] } },
      {},
      /invalid plans/,
    ],
    [{}, { end: 2 ** 32 }, /more than one range/],
  ])("refuse %j %j", async (change, ticket, message) => {
    await expect(load(change, ticket)).rejects.toThrow(message);
  });

  test("tell a changed graph from a missing one", async () => {
    await expect(load({}, {}, (bytes) => Buffer.from(bytes).fill(1, 9, 10))).rejects.toThrow(
      /match its hash/,
    );
    await expect(load({}, {}, () => undefined)).rejects.toThrow(NotThere);
  });

  test("refuse a malformed ticket", () => {
    const sound = { job: hashOf(""), start: 0, end: 1 };
    const changes = [{}, { job: "*" }, { start: -1 }, { end: 0 }, { end: 1.5 }, { start: "0" }];
    expect(changes.map((change) => isTicket({ ...sound, ...change }))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
  });
});

test.each([
  "localhost:6379",
  "http://:hunter2@host",
  "redis://:hunter2/x@host",
  "redis://:12#hunter2@host",
])("the URL %s is refused without being repeated", (url) => {
  expect(() => new Endpoint(url)).toThrow(/^The Redis URL must(?!.*hunter2)/);
});

test("a password is taken out of any message", () => {
  const endpoint = new Endpoint("rediss://me:p%40ss@[::1]/2");
  expect(endpoint.unreachable(new Error("bad command AUTH p@ss")).message).toBe(
    "Cannot use Redis at [::1]:6379: bad command AUTH ***.",
  );
});

test.each(["connect", "6379", "e"])(
  "the password %s is not given away by masking it",
  (password) => {
    const endpoint = new Endpoint(`redis://:${password}@host`);
    expect(endpoint.describe(new Error("connect ECONNREFUSED host:6379"))).toBe(
      "connect ECONNREFUSED host:6379",
    );
    const echo = Object.assign(new Error(`ERR what is ${password}?`), {
      command: { name: "auth" },
    });
    expect(endpoint.describe(echo)).toBe(
      "the login was refused (ERR). Check the user and the password",
    );
  },
);
