import { fstatSync } from "node:fs";

/** What tells a file from all others, whatever its name. */
export interface Identity {
  readonly dev: number | bigint;
  readonly ino: number | bigint;
}

export function isSameFile(one: Identity | undefined, other: Identity | undefined): boolean {
  if (!one || !other) return false;
  return Number(one.dev) === Number(other.dev) && Number(one.ino) === Number(other.ino);
}

/** Undefined if the descriptor is closed. */
export function identityOf(descriptor: number): Identity | undefined {
  try {
    // After a plain stat of a pipe, Node stops following links, and fails to load the next package.
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}
