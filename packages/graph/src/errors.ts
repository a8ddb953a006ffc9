import { type Finding, finding, sentence } from "./finding.js";

/**
 * What went wrong, for programs to branch on. Later versions may add codes.
 *
 * @category Handle errors
 */
export type ErrorCode =
  | "INVALID_ARGUMENT"
  | "INVALID_LABEL"
  | "INVALID_WEIGHT"
  | "INVALID_PROBABILITY"
  | "SELF_LOOP"
  | "DUPLICATE_EDGE"
  | "UNKNOWN_VERTEX"
  | "UNKNOWN_EDGE"
  | "NOT_A_MATCHING"
  | "NOT_A_FRACTIONAL_MATCHING"
  | "NOT_BIPARTITE"
  | "NO_PERFECT_MATCHING"
  | "WEIGHT_RANGE"
  | "INVALID_CERTIFICATE"
  | "TARGET_UNREACHABLE"
  | "INVALID_FILE"
  | "TOO_LARGE"
  | "SOLVER_UNAVAILABLE";

/**
 * Bad input to any stochmatch package. The message names the value, its place and the remedy.
 *
 * @category Handle errors
 */
export class StochmatchError extends Error {
  /** The class's name, which survives minifying. */
  override readonly name: string = "StochmatchError";
  /** The kind of fault. Unlike the message, it stays the same across versions. */
  readonly code: ErrorCode;
  /** The message as data: one finding for each of its lines, with its place and its remedies. */
  readonly findings: readonly Finding[];

  constructor(code: ErrorCode, message: string | Finding["parts"]) {
    super(sentence(message).message);
    this.code = code;
    this.findings = [finding("error", code, message)];
  }
}

/** A value as it should appear in a message: strings quoted, so that `"1"` differs from `1`. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
