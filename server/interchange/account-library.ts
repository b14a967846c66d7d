// One account's stored workspaces, as `typeball import` and `export` reach them.
import type { Account } from '../../accounts/account.ts';
import { hashPassword } from '../../accounts/secrets.ts';
import { AplError, type ErrorKind } from '../../interpreter/errors/errors.ts';
import {
  MAX_NAME,
  parseWorkspaceName,
  placeFor,
  WORKSPACE_EXTENSION,
} from '../../interpreter/files/names.ts';
import type { User } from '../../interpreter/host/host.ts';
import type { Place, StoredWorkspace } from '../../interpreter/host/storage.ts';
import { storageFor } from '../../libraries/store/user-storage.ts';
import { failUsage } from '../../libraries/support/usage-error.ts';
import type { Requester } from '../../libraries/tables/access.ts';
import { requireDatabase } from '../database/database.ts';
import { readStore, type StorageSettings, withStore, withUploads } from '../local/with-store.ts';

export interface WorkspaceName {
  readonly place: Place;
  readonly password: string;
  readonly protection: number | undefined;
  /** The name for messages, without the password. */
  readonly title: string;
}

const REFUSALS: Partial<Record<ErrorKind, string>> = {
  WS_NOT_FOUND: 'there is no such workspace; `typeball file list` shows those that there are',
  WS_LOCKED: 'it has a key; give its name as NAME:KEY',
  NOT_WORKSPACE: 'it is a file, and not a workspace',
  NOT_SAVED: 'there is one of that name already; --force replaces it',
  FILE_EXISTS: 'that name belongs to a file',
  IMPROPER_LIBRARY: "there is no such library, or it is not this account's to use",
  PROTECTION: 'its protection forbids that',
  WS_QUOTA: 'the account has as many workspaces as it may',
  NO_ROOM: "the account's quota or the disk is full",
};

/** `explaining('Cannot store X', …)` turns a refusal into a sentence. */
export function explaining<Result>(failure: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof AplError
      ? failUsage(`${failure}: ${REFUSALS[error.kind] ?? (error.detail || error.message)}.`)
      : error;
  }
}

export class AccountLibrary {
  readonly account: Account;
  readonly user: User;
  readonly requester: Requester;

  constructor(
    private readonly settings: StorageSettings,
    number: number,
  ) {
    requireDatabase(settings.data);
    this.account =
      readStore(settings.data, (systemStore) => systemStore.account(number)) ??
      failUsage(`There is no account ${number}.`);
    const { name, operator, memory } = this.account;
    this.user = { account: number, name, port: 1, operator, guest: false, memory };
    this.requester = { session: 0, account: number, operator, guest: false };
  }

  parseName(text: string): WorkspaceName {
    try {
      const parsed = parseWorkspaceName(text, this.user);
      const place = placeFor(parsed, { library: this.account.number, extension: WORKSPACE_EXTENSION });
      const title = place.library === this.account.number ? place.name : `${place.library} ${place.name}`;
      const isOnDisk = (parsed.device ?? 'DSK') === 'DSK' && parsed.rest.length === 0;
      if (isOnDisk) return { place, title, password: parsed.password ?? '', protection: parsed.protection };
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
    }
    return failUsage(
      `${JSON.stringify(text)} cannot be the name of a workspace, which has up to ${MAX_NAME} letters and digits.`,
    );
  }

  load(place: Place, password: string, fromKeyboard: boolean): StoredWorkspace {
    const workspace = readStore(this.settings.data, ({ store }) =>
      storageFor(store, this.requester, () => {}).loadWorkspace(place, { password, fromKeyboard }),
    );
    try {
      // Opening it notes the day of the reading, which the long read above could not.
      withStore(this.settings.data, ({ store }) => store.openWorkspace(this.requester, place, fromKeyboard));
    } catch {
      // A full disk is no reason to refuse a read.
    }
    return workspace;
  }

  /** Refuses what `save` would, whatever the workspace held. */
  checkSave({ place, protection }: WorkspaceName, replace: boolean): void {
    readStore(this.settings.data, ({ store }) =>
      store.checkSave(this.requester, place, 0, { protection, replace, fromKeyboard: true }),
    );
  }

  save({ place, password, protection }: WorkspaceName, bytes: Uint8Array, replace: boolean): void {
    const hash = password ? hashPassword(password) : undefined;
    withUploads(this.settings, (uploads) =>
      uploads.putWorkspace(this.requester, place, bytes, hash, { protection, replace, fromKeyboard: true }),
    );
  }
}
