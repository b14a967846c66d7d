// Library 1: what is in it, and how it gets into a store.
import { createHash } from 'node:crypto';
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Storage } from '../../interpreter/host/storage.ts';
import { RELEASE } from '../../interpreter/machine/active.ts';
import { MAILBOX_FILE } from '../files/writers.ts';
import type { Store } from '../store/store.ts';
import { INSTALLATION } from '../tables/access.ts';
import advancedex from './advancedex.apl';
import aplcourse from './aplcourse.apl';
import conversation from './conversation.apl';
import { workspaceFromSource } from './from-source.ts';
import mailbox from './mailbox.apl';
import news from './news.apl';
import plotformat from './plotformat.apl';
import tutorial from './tutorial.apl';
import typedrill from './typedrill.apl';
import wsfns from './wsfns.apl';

export const SOURCES: Readonly<Record<string, string>> = {
  ADVANCEDEX: advancedex,
  APLCOURSE: conversation + aplcourse,
  MAILBOX: conversation + mailbox,
  NEWS: conversation + news,
  PLOTFORMAT: plotformat,
  TUTORIAL: conversation + tutorial,
  TYPEDRILL: conversation + typedrill,
  WSFNS: wsfns,
};

/** MAILBOX's file. Others may only append to it, so nobody can change or remove what another has posted. */
const FILES = [{ ...MAILBOX_FILE, records: 10_000, protection: 0o044 }];

/** A private file that holds the hash of what was last installed. */
const EDITION = { library: SYSTEM_LIBRARY, name: 'EDITION', extension: 'TXT' };

const INSTALLER = { session: 0, account: INSTALLATION, operator: true, guest: false };

function isInstalled(store: Store, edition: Uint8Array): boolean {
  const present = store.list(INSTALLER, SYSTEM_LIBRARY, true);
  const workspaces = Object.keys(SOURCES).map((name) => ({ name, extension: WORKSPACE_EXTENSION }));
  const isComplete = [...workspaces, ...FILES, EDITION].every((wanted) =>
    present.some(({ name, extension }) => name === wanted.name && extension === wanted.extension),
  );
  return isComplete && Buffer.compare(store.getText(EDITION), edition) === 0;
}

/** Installs what is missing or out of date, but for what an operator has replaced. False if nothing was. */
export function installLibraryOne(store: Store, sources = SOURCES): boolean {
  const hash = createHash('sha256').update(JSON.stringify([RELEASE, sources]));
  const edition = Buffer.from(hash.digest('hex'));
  if (isInstalled(store, edition)) return false;
  const workspaces = Object.entries(sources).map(([name, source]) => ({
    name,
    bytes: workspaceFromSource(source),
  }));
  store.install({ workspaces, files: FILES });
  store.putText(EDITION, edition);
  return true;
}

/** The same storage, but library 1 is installed when it is first looked at: most scripts never do. */
export function withLibraryOne(storage: Storage, store: Store): Storage {
  let isReady = false;
  function prepare(library: number): void {
    if (library !== SYSTEM_LIBRARY || isReady) return;
    installLibraryOne(store);
    isReady = true;
  }
  return {
    ...storage,
    list: (library, fromKeyboard) => (prepare(library), storage.list(library, fromKeyboard)),
    loadWorkspace: (place, access) => (prepare(place.library), storage.loadWorkspace(place, access)),
    open: (request) => (prepare(request.place.library), storage.open(request)),
  };
}
