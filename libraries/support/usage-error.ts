// Errors for the person at the shell, and plain words for the system's own error codes.

/** What the person at the shell has to put right. It is printed as one sentence, without a stack. */
export class UsageError extends Error {}

export function failUsage(sentence: string): never {
  throw new UsageError(sentence);
}

export const codeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^(EACCES|EPERM|SQLITE_READONLY|SQLITE_CANTOPEN)/, 'permission is denied'],
  [/^EROFS/, 'the file system is read-only'],
  [/^ENOENT/, 'there is no such file or folder'],
  [/^(ENOTDIR|EEXIST)/, 'a file stands where a folder should be'],
  [/^EISDIR/, 'it is a folder'],
  [/^(ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR_SHMSIZE)/, 'the disk is full'],
  [/^SQLITE_IOERR_WRITE/, 'the disk is full or failing'],
  [/^SQLITE_NOTADB/, 'it is not a database'],
  [/^SQLITE_CORRUPT/, 'it is damaged'],
  [/^SQLITE_BUSY/, 'another program is writing to it'],
  [/^EADDRINUSE/, 'the port is in use'],
  [/^EADDRNOTAVAIL/, 'this machine has no such address'],
  [/^(ENOTFOUND|EAI_)/, 'there is no such host'],
];

/** The system's error, as the end of a sentence. */
export function reasonFor(error: unknown): string {
  const known = REASONS.find(([code]) => code.test(codeOf(error)));
  return known?.[1] ?? (error instanceof Error ? error.message : String(error));
}

export const asUsageError = (failure: string, error: unknown): UsageError =>
  error instanceof UsageError ? error : new UsageError(`${failure}: ${reasonFor(error)}.`);

/** `trying('Cannot read x', …)` turns a failure into "Cannot read x: it is a folder." */
export function trying<Result>(failure: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw asUsageError(failure, error);
  }
}

export async function tryingAsync<Result>(failure: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw asUsageError(failure, error);
  }
}
