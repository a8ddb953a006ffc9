/**
 * What went wrong with the cluster. Later versions may add codes.
 *
 * @category Handle errors
 */
export type ClusterErrorCode = "REDIS_UNREACHABLE" | "NO_WORKERS" | "RANGE_FAILED" | "NO_PROGRESS";

/**
 * A fault of the cluster, not of the input. Its message never holds a password.
 *
 * @category Handle errors
 */
export class ClusterError extends Error {
  /** The class's name, which survives minifying. */
  override readonly name: string = "ClusterError";
  /** The kind of fault. */
  readonly code: ClusterErrorCode;

  constructor(code: ClusterErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
