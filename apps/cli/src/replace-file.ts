import { createReadStream, rmSync, type Stats } from "node:fs";
import { type FileHandle, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { UsageError } from "./usage-error.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Throws now what {@link replaceFile} would. Only trying shows a read-only share, or on Windows a
 * file that a spreadsheet holds open.
 */
export async function rehearse(path: string, existing: Stats | undefined): Promise<void> {
  if (existing) await (await open(path, "r+")).close();
  await withDraft(path, async () => {}).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EACCES") throw error;
    throw new UsageError(`cannot write ${path}: permission is denied for its folder.`);
  });
}

/** Writes a draft beside the file, and then puts it in its place with the same owner and mode. */
export function replaceFile(
  path: string,
  chunks: Iterable<string | Uint8Array>,
  existing: Stats | undefined,
): Promise<void> {
  return withDraft(path, async (file, draft, keep) => {
    const canStandIn = !existing || (await takeOver(file, existing));
    await writeFile(file, chunks);
    await file.sync();
    await file.close();
    if (canStandIn) return rename(draft, path);
    // Copying is not atomic, so the draft outlives it if it is cut short.
    keep(true);
    await writeFile(path, createReadStream(draft));
    keep(false);
  });
}

/** False if the draft cannot be given the file's owner, or would part it from its hard links. */
async function takeOver(draft: FileHandle, { uid, gid, mode, nlink }: Stats): Promise<boolean> {
  const own = await draft.stat();
  const isOwned =
    (own.uid === uid && own.gid === gid) ||
    (await draft.chown(uid, gid).then(
      () => true,
      () => false,
    ));
  await draft.chmod(isOwned ? mode : 0o600);
  return isOwned && nlink === 1;
}

async function withDraft(
  path: string,
  use: (file: FileHandle, draft: string, keep: (isKept: boolean) => void) => Promise<void>,
): Promise<void> {
  const draft = join(dirname(path), `.stochmatch-${crypto.randomUUID()}.tmp`);
  let isKept = false;
  // Only now is there anything to clean up. At other times Ctrl-C ends the process at once.
  const abandon = (signal: NodeJS.Signals): void => {
    if (!isKept) rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, abandon);
  try {
    const file = await open(draft, "wx");
    try {
      await use(file, draft, (keeps) => {
        isKept = keeps;
      });
    } finally {
      await file.close();
      await rm(draft, { force: true });
    }
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, abandon);
  }
}
