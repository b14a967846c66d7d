// Libraries that last as long as a script does.
import type { User } from '../../interpreter/host/host.ts';
import type { LockRequest, Storage } from '../../interpreter/host/storage.ts';
import { withLibraryOne } from '../../libraries/public/library-one.ts';
import { localLibraries } from '../../libraries/store/local.ts';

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
