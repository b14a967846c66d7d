// Libraries that last as long as a script does.
import type { User } from '../../interpreter/host.ts';
import type { LockRequest, Storage } from '../../interpreter/storage.ts';
import { localLibraries } from '../../libraries/local.ts';
import { withLibraryOne } from '../../libraries/public/index.ts';

export interface ScratchLibraries {
  readonly storage: Storage;
  answerLock(request: LockRequest): number;
}

export function scratchLibraries(user: User): ScratchLibraries {
  const libraries = localLibraries();
  return {
    storage: withLibraryOne(libraries.storageFor(user), libraries.store),
    answerLock: (request) => libraries.answerLock(user, request),
  };
}
