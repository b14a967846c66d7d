// The five-second promise of docs/reliability.md, on a fake clock: real sessions, a real checkpointer and a real
// SystemStore in memory. What is "on disk" is what a server would recover from a copy of that database.
import Sqlite from 'better-sqlite3';
import pino from 'pino';
import { afterEach, describe, expect, test } from 'vitest';
import { Interpreter } from '../../interpreter/interpreter.ts';
import { SharedLockQueue } from '../../libraries/locks/shared-lock-queue.ts';
import { storageFor } from '../../libraries/store/user-storage.ts';
import { COMMANDS } from '../../server/commands/table.ts';
import { type Call, remote } from '../../server/database/calls.ts';
import { openInMemory } from '../../server/database/database.ts';
import { type SessionRecord, SystemStore } from '../../server/database/system-store.ts';
import type { RemoteSystemStore } from '../../server/database/thread.ts';
import { ScriptHost } from '../../server/local/host.ts';
import { Authenticator } from '../../server/sessions/authenticator.ts';
import { Checkpointer } from '../../server/sessions/checkpointer.ts';
import { Messages } from '../../server/sessions/messages.ts';
import { Roster } from '../../server/sessions/roster.ts';
import { Session } from '../../server/sessions/session.ts';
import { Shutdown } from '../../server/sessions/shutdown.ts';
import type { System } from '../../server/sessions/system.ts';
import type { Terminal } from '../../server/terminals/interfaces/terminal.ts';
import { LOOP, primitive, Simulation } from '../scheduler/simulation.ts';

const PROMISE_MS = 5000;
const DISK_WARNING = 'YOUR ACTIVE WORKSPACE CANNOT BE CHECKPOINTED NOW: THE DISK IS FULL OR FAILING';

/** A line that makes a workspace of about this size. */
const ballast = (kilobytes: number): string => `A←0.5+⍳${(kilobytes * 1024) / 8}`;

/** The storage thread's part, on a disk that can be made slow or be made to fail. */
class Disk {
  readonly db = openInMemory();
  readonly systemStore = new SystemStore(this.db);
  /** Each transaction of checkpoints that was asked for: when, and how many workspaces it held. */
  readonly writes: { at: number; workspaces: number }[] = [];
  writeMs = 5;
  failing = false;

  async call({ method, args }: Call): Promise<unknown> {
    if (method === 'recordSessions') {
      const records = args[0] as SessionRecord[];
      this.writes.push({
        at: performance.now(),
        workspaces: records.filter((each) => each.checkpoint).length,
      });
      await new Promise((resolve) => setTimeout(resolve, this.writeMs));
      if (this.failing) throw new Error('disk I/O error');
    }
    return Reflect.apply(Reflect.get(this.systemStore, method), this.systemStore, args);
  }

  /** What an expression would give in the account's CONTINUE, after a crash at this moment. */
  afterCrash(account: number, expression: string): string {
    const db = new Sqlite(this.db.serialize());
    const recovered = new SystemStore(db);
    recovered.recover();
    const storage = storageFor(
      recovered.store,
      { session: 1, account, operator: false, guest: false },
      () => {},
    );
    const host = new ScriptHost(undefined, { ...new ScriptHost().user, account });
    const interpreter = Interpreter.start(
      Object.defineProperty(host, 'storage', { value: storage }),
      'APLSF',
      'continue',
    );
    interpreter.run({ kind: 'resume' });
    let printed = '';
    host.print = (text) => (printed += text);
    interpreter.run({ kind: 'line', text: expression });
    db.close();
    return printed.trim();
  }
}

let simulation: Simulation;
let disk: Disk;
let system: System;

function startSystem(): void {
  simulation = new Simulation({ threads: 1, maxThreads: 8 });
  disk = new Disk();
  const systemStore = remote<RemoteSystemStore>((call) => disk.call(call));
  const [log, roster] = [pino({ level: 'silent' }), new Roster()];
  system = {
    ...{ log, roster, systemStore, scheduler: simulation.scheduler, commands: COMMANDS },
    locks: new SharedLockQueue(),
    checkpointer: new Checkpointer(systemStore, log),
    authenticator: new Authenticator(systemStore, 1),
    messages: new Messages(roster, systemStore),
    shutdown: new Shutdown(roster, () => {}),
  };
}

class User {
  readonly session: Session;
  readonly notices: string[] = [];
  printed = '';

  constructor(readonly number: number) {
    disk.systemStore.addAccounts([{ number, name: 'USER', keyHash: null }]);
    const terminal: Partial<Terminal> = {
      kind: { code: 6, hasAplCharacters: true } as Terminal['kind'],
      print: (text) => (this.printed += text),
      announce: (text) => this.notices.push(text),
      ...{ read() {}, cancelRead() {}, configure() {} },
    };
    const account = disk.systemStore.account(number);
    if (!account) throw new Error('The account was not made.');
    this.session = new Session(system, { terminal: terminal as Terminal, released() {} }, account);
    this.session.begin('');
  }

  type(text: string): void {
    this.printed = '';
    this.session.entered({ kind: 'line', text });
  }

  async waitForKeyboard(): Promise<void> {
    await simulation.until(() => this.session.wait.atKeyboard);
  }

  async enter(...lines: string[]): Promise<void> {
    for (const line of lines) {
      this.type(line);
      await this.waitForKeyboard();
    }
  }

  onDisk(expression: string): string {
    return disk.afterCrash(this.number, expression);
  }
}

async function signOn(...lines: string[]): Promise<User> {
  startSystem();
  const user = new User(1001);
  await user.waitForKeyboard();
  await user.enter(...lines);
  return user;
}

const nextWrite = (): Promise<number> => {
  const { length } = disk.writes;
  return simulation.until(() => disk.writes.length > length, PROMISE_MS);
};

afterEach(() => {
  simulation.end();
  disk.db.close();
});

describe.each([
  ['1 KB', 1],
  ['200 KB', 200],
  ['2 MB, which is written in pieces', 2048],
])('a workspace of %s', (_, kilobytes) => {
  // The worst moment is just after a write has begun. The others lie on both sides of a tick, and of a rest's end.
  test.each([0, 250, 499, 501, 1499, 1999])(
    'has a line typed %i ms after a write on disk in five seconds',
    async (phase) => {
      const user = await signOn(ballast(kilobytes), 'X←1');
      await nextWrite();
      await simulation.advance(phase);
      user.type('X←2');
      await simulation.advance(PROMISE_MS);
      expect(user.onDisk('X')).toBe('2');
    },
  );

  test('is never five seconds behind a loop that runs on', async () => {
    const user = await signOn(ballast(kilobytes), ...LOOP);
    user.type('LOOP');
    // The loop counts once for each millisecond in which it computes.
    let counted = (await simulation.advance(PROMISE_MS)).flat().length;
    for (let look = 0; look < 16; look++) {
      counted += (await simulation.advance(470)).flat().length;
      expect(counted - Number(user.onDisk('N'))).toBeLessThan(PROMISE_MS);
    }
    expect(user.session.job.computing).toBe(true);
  });
});

test('a user who never stops typing is never five seconds behind', async () => {
  const user = await signOn();
  for (let second = 1; second <= 12; second++) {
    for (let line = 0; line < 10; line++) {
      user.type(`X←${second}`);
      await simulation.advance(100);
    }
    if (second >= 5) expect(Number(user.onDisk('X'))).toBeGreaterThanOrEqual(second - 4);
  }
});

test('a workspace that has not changed is not written again', async () => {
  const user = await signOn('X←1');
  await simulation.advance(PROMISE_MS);
  const { length } = disk.writes;
  await user.enter('X+1');
  await simulation.advance(PROMISE_MS);
  expect(disk.writes).toHaveLength(length);
});

test('small workspaces share transactions, though not all of them one', async () => {
  startSystem();
  const users = Array.from({ length: 150 }, (_, at) => new User(2000 + at));
  for (const user of users) await user.waitForKeyboard();
  await simulation.advance(PROMISE_MS);
  disk.writes.length = 0;
  for (const user of users) user.type(`X←${user.number}`);
  await simulation.advance(PROMISE_MS);
  const sizes = disk.writes.map(({ workspaces }) => workspaces);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(users.length);
  expect(sizes.length).toBeLessThan(users.length / 10);
  expect(Math.max(...sizes)).toBeLessThan(users.length / 2);
  for (const user of users.filter((_, at) => at % 21 === 0))
    expect(user.onDisk('X')).toBe(String(user.number));
});

describe('the exceptions', () => {
  test.each(['writeMs', 'captureMs'])(
    'with a %s of a second, a workspace is checkpointed about every ten',
    async (slow) => {
      const user = await signOn(ballast(200), ...LOOP);
      await simulation.advance(PROMISE_MS);
      if (slow === 'writeMs') disk.writeMs = 1000;
      else simulation.captureMs = 1000;
      disk.writes.length = 0;
      user.type('LOOP');
      await simulation.until(() => disk.writes.length === 3, 30_000);
      const [first, second, third] = disk.writes.map(({ at }) => at);
      for (const interval of [second - first, third - second]) {
        expect(interval).toBeGreaterThanOrEqual(10_000);
        expect(interval).toBeLessThanOrEqual(11_000);
      }
    },
  );

  test.each([1, 200, 15 * 1024])(
    'at %i KB, a long primitive puts only its own line at risk',
    async (kilobytes) => {
      const user = await signOn(ballast(kilobytes));
      await simulation.advance(PROMISE_MS);
      await user.enter('X←1');
      user.type(`X←2 ⋄ ${primitive(20_000)}`);
      await simulation.advance(PROMISE_MS);
      expect(user.onDisk('X')).toBe('1');
    },
  );

  test('above 16 MB, the lines typed just before a long primitive wait for it to end', async () => {
    const user = await signOn(ballast(17 * 1024), 'X←0');
    await simulation.advance(PROMISE_MS);
    await user.enter('X←1');
    user.type(primitive(6000));
    await simulation.advance(PROMISE_MS);
    expect(user.onDisk('X')).toBe('0');
    await simulation.advance(1000 + PROMISE_MS);
    expect(user.onDisk('X')).toBe('1');
  });

  test('a failing disk is reported once each time, and the last good checkpoint is kept', async () => {
    const user = await signOn('X←1');
    await simulation.advance(PROMISE_MS);
    for (const outage of [1, 2]) {
      disk.failing = true;
      disk.writes.length = 0;
      await user.enter(`X←${outage + 1}`);
      await simulation.advance(2 * PROMISE_MS);
      expect(disk.writes.length).toBeGreaterThan(1);
      expect(user.notices).toEqual(Array<string>(outage).fill(DISK_WARNING));
      expect(user.onDisk('X')).toBe(String(outage));

      disk.failing = false;
      await simulation.advance(PROMISE_MS);
      expect(user.onDisk('X')).toBe(String(outage + 1));
    }
  });
});

test('a user whose thread dies goes on from the last capture, and is checkpointed as before', async () => {
  const user = await signOn('X←1');
  user.type(`X←2 ⋄ ${primitive(20_000)}`);
  await simulation.advance(PROMISE_MS);
  simulation.crash(user.session.id);
  await user.waitForKeyboard();
  expect(user.printed).toContain('SYSTEM ERROR');
  await user.enter('X←X+10');
  await simulation.advance(PROMISE_MS);
  expect(user.onDisk('X')).toBe('11');
});
