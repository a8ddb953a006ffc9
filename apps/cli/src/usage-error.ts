import { StochmatchError } from "@stochmatch/graph";

/** A mistake in the arguments, or in the files that they name. It exits with 2. */
export class UsageError extends Error {}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open. Close it there",
  EROFS: "the file system is read-only",
  ELOOP: "its links go round in a loop",
  ENAMETOOLONG: "the name is too long",
};

/** A bad path is the user's to mend. Other faults, such as a full disk, are not usage errors. */
export function fileFault(verb: "read" | "write", path: string, error: unknown): Error {
  if (error instanceof UsageError || error instanceof StochmatchError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  const Kind = code in FILE_FAULTS ? UsageError : Error;
  return new Kind(`cannot ${verb} ${path}: ${FILE_FAULTS[code] ?? message}.`);
}
