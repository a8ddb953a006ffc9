import type { Stats } from "node:fs";
import { readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { identityOf, isSameFile } from "./file-identity.js";

/** Where a path leads, once all its links are followed. */
export interface Destination {
  /** It need not exist: a link may dangle. */
  readonly path: string;
  readonly stats: Stats | undefined;
  /** If the shell has opened it for us, as with `/dev/stdout`: it is written where it stands. */
  readonly descriptor?: number;
}

const DESCRIPTOR = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd\/(\d+)$/;

export async function findDestination(path: string): Promise<Destination> {
  if (path === "-") return { path, stats: undefined, descriptor: 1 };
  // This also finds a loop of links.
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
  if (path.endsWith(sep) && !stats) await realpath(path);
  for (let next = path; ; ) {
    const real = join(await realpath(dirname(next)), basename(next));
    const [, number] = DESCRIPTOR.exec(real) ?? [];
    if (number && stats) return { path: real, stats, descriptor: Number(number) };
    const target = await readlink(real).catch(() => undefined);
    if (target === undefined) {
      const isFile = stats?.isFile();
      const descriptor = [1, 2].find((own) => isFile && isSameFile(stats, identityOf(own)));
      return { path: real, stats, descriptor };
    }
    // Not joined, which would take a `..` before the links that come first.
    next = isAbsolute(target) ? target : dirname(real) + sep + target;
  }
}

export function isSameDestination(one: Destination, other: Destination): boolean {
  const isSameStream = one.descriptor !== undefined && one.descriptor === other.descriptor;
  const isFile = one.stats?.isFile() ?? true;
  return (
    isSameStream || (isFile && (one.path === other.path || isSameFile(one.stats, other.stats)))
  );
}
