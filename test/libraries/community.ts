// Users of every kind on one set of libraries.
import { AplError } from '../../interpreter/errors/errors.ts';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';

const PROJECT = 2 ** 18;

export const USERS = {
  owner: { port: 1, account: 4 * PROJECT + 1 },
  member: { port: 2, account: 4 * PROJECT + 2 },
  stranger: { port: 3, account: 5 * PROJECT + 1 },
  guest: { port: 4, account: 0, guest: true },
  operator: { port: 5, account: 314159, operator: true },
};

export const HOME = USERS.owner.account;
export const TYPED = { password: '', fromKeyboard: true };

export function community({ db = memoryDatabase(), workspaces = 100, bytes = 2 ** 26 } = {}) {
  const isAccount = (number) => number > 0 && Object.values(USERS).some(({ account }) => account === number);
  const libraries = localLibraries(db, (number) => (isAccount(number) ? { workspaces, bytes } : undefined));
  const storages = Object.entries(USERS).map(([name, user]) => [name, libraries.storageFor(user)]);
  return { db, libraries, store: libraries.store, ...Object.fromEntries(storages) };
}

export const at = (name, library = HOME) => ({
  library,
  name: name.split('.')[0],
  extension: name.split('.')[1] ?? 'APL',
});

export const save = (user, place, bytes = Uint8Array.of(1), options = {}) =>
  user.saveWorkspace(place, bytes, { ...TYPED, replace: true, ...options });

export function open(user, place, kind, mode, options = {}) {
  const create = kind !== 'direct' && mode !== 'read';
  return { ...user.open({ place, kind, mode, create, password: '', ...options }), locked: false };
}

export function writeText(user, place, text, options = {}) {
  const file = open(user, place, 'ascii', options.mode ?? 'write', options);
  user.writeBytes(file, undefined, Buffer.from(text));
  user.close(file.handle);
}

export const textIn = (user, file) => Buffer.from(user.readBytes(file, 0, 2 ** 20)).toString();
export const readText = (user, place) => textIn(user, open(user, place, 'ascii', 'read'));

export const createDirect = (user, place, options = {}) =>
  user.createDirect(place, { ...TYPED, capacity: 10, blocking: 16, ...options });

export const record = (length = 8) => ({ bytes: new Uint8Array(length), words: 1 });

/** 'ok', or the kind of the refusal. */
export function outcome(action) {
  try {
    action();
    return 'ok';
  } catch (error) {
    if (error instanceof AplError) return error.kind;
    throw error;
  }
}

/** Every row, to show that a refusal changed nothing. */
export const everything = (db) =>
  ['catalog', 'contents', 'records'].map((table) => db.prepare(`SELECT * FROM ${table}`).all());
