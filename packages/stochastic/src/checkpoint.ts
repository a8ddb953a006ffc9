const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Shared by all work on this thread: many short jobs in a row must pause as one long one does. */
let lastPause = 0;

/**
 * Call this between the steps of long work on the calling thread. Now and then it lets timers and
 * events run, and it rejects once `signal` has aborted.
 *
 * @category Run jobs
 */
export async function checkpoint(signal?: AbortSignal): Promise<void> {
  if (performance.now() - lastPause >= MILLISECONDS_BETWEEN_PAUSES) {
    await new Promise((resume) => setTimeout(resume, 0));
    lastPause = performance.now();
  }
  signal?.throwIfAborted();
}
