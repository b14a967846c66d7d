// Keeps each active workspace on disk within five seconds of a change (docs/reliability.md has the exceptions).
// Twice a second it captures those that have changed and writes their images, the small ones in batches.
import type { Times } from '../../accounts/account.ts';
import { hashSecret } from '../../accounts/secrets.ts';
import type { Checkpoint } from '../../libraries/workspaces/checkpoints.ts';
import { PIECE_BYTES, piecesOf } from '../../libraries/workspaces/workspaces.ts';
import type { SessionEnd, SessionRecord } from '../database/system-store.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import type { Job } from '../scheduler/job.ts';
import type { Image } from '../scheduler/workspace-tracker.ts';
import type { Log } from '../support/log.ts';

const TICK_MS = 500;
/** With a tick to capture and a tick to write, this keeps well within the five seconds that are promised. */
const SHORTEST_INTERVAL_MS = 1500;
/** Resting nine times as long as the last one took keeps checkpoints to a tenth of the time. */
const REST_FACTOR = 9;
/** Up to this size a workspace is captured when its line ends, in case the next line is a very long one. */
const EAGER_CAPTURE_BYTES = 16 * 2 ** 20;
/** Each batch is one transaction of a few milliseconds, so that users' own writes get in between. */
const BATCH_WORKSPACES = 64;
const BATCH_BYTES = 2 * PIECE_BYTES;

const WARNING = 'YOUR ACTIVE WORKSPACE CANNOT BE CHECKPOINTED NOW';
const DISK_WARNING = `${WARNING}: THE DISK IS FULL OR FAILING`;
const SET_ASIDE_WARNING = `${WARNING}: )DROP AN EARLIER CONTINUE`;

/** A session, as the checkpointer sees it. */
export interface Checkpointed {
  readonly account: { readonly number: number };
  readonly job: Job;
  readonly usage: { totals(): Times };
  notify(message: string): void;
}

/** What has been written for one session, and when the next write may be. */
class CheckpointState {
  /** The workspace's version at the last checkpoint. */
  version: number | undefined;
  notBefore = 0;
  writing: Promise<void> | undefined;
  warned = false;
  private lock: { readonly password: string; readonly hash: Promise<string> } | undefined;

  constructor(readonly session: Checkpointed) {}

  /** Warns the user only once, until a checkpoint has been written again. */
  warn(warning: string): void {
    if (!this.warned) this.session.notify(warning);
    this.warned = true;
  }

  /** The hash of the workspace's password. It is slow to make, so it is kept. */
  hashOf(password: string): Promise<string> | undefined {
    if (password === '') return undefined;
    if (this.lock?.password !== password) this.lock = { password, hash: hashSecret(password) };
    return this.lock.hash;
  }
}

type DueImage = readonly [CheckpointState, Image];

/** The workspace may hold changes that its image does not. */
const isBehind = ({ computing, workspace: { stale, status, image } }: Job): boolean =>
  stale && (computing || status?.version !== image?.status.version);

function batchesOf(due: readonly DueImage[]): DueImage[][] {
  const batches: DueImage[][] = [];
  let bytes = Infinity;
  for (const each of due) {
    const { length } = each[1].snapshot.workspace;
    if ((bytes += length) > BATCH_BYTES || batches[batches.length - 1].length === BATCH_WORKSPACES) {
      batches.push([]);
      bytes = length;
    }
    batches[batches.length - 1].push(each);
  }
  return batches;
}

export class Checkpointer {
  private readonly states = new Map<Checkpointed, CheckpointState>();
  private readonly changed = new Set<CheckpointState>();
  /** The last batch in the queue: they are written one at a time. */
  private batches: Promise<void> = Promise.resolve();

  constructor(
    private readonly systemStore: RemoteSystemStore,
    private readonly log: Log,
  ) {
    setInterval(() => this.tick(), TICK_MS).unref();
  }

  track(session: Checkpointed): void {
    this.states.set(session, new CheckpointState(session));
  }

  noteChange(session: Checkpointed): void {
    const state = this.states.get(session);
    if (state) this.changed.add(state);
  }

  /** The user has the keyboard again, which is a good moment to capture their workspace. */
  noteIdle({ job }: Checkpointed): void {
    const { image, bytes } = job.workspace;
    const rested = !image || Date.now() - image.takenAt >= REST_FACTOR * image.cost;
    if (bytes <= EAGER_CAPTURE_BYTES && rested && isBehind(job)) job.capture();
  }

  /**
   * Ends the session in the database. An image becomes CONTINUE; without one the checkpoint is discarded.
   * False where the image was refused.
   */
  async finish(
    session: Checkpointed,
    image: Image | undefined,
    ending: Omit<SessionEnd, keyof SessionRecord>,
  ): Promise<boolean> {
    const state = this.states.get(session);
    if (!state) return true;
    this.states.delete(session);
    this.changed.delete(state);
    await state.writing;
    try {
      const record = await this.recordOf(state, image && { ...image, takenAt: Date.now() });
      return await this.orAbandon([record], this.systemStore.endSession({ ...record, ...ending }));
    } catch (error) {
      if (image) await this.systemStore.promote(session.account.number);
      throw error;
    } finally {
      void this.sweep();
    }
  }

  /** Frees the stored contents that nothing refers to any more, a little at a time. */
  async sweep(): Promise<void> {
    try {
      while (await this.systemStore.sweep());
    } catch (error) {
      this.log.warn({ error }, 'space could not be freed');
    }
  }

  private tick(): void {
    const small: DueImage[] = [];
    const now = performance.now();
    for (const state of this.changed) {
      if (state.writing || now < state.notBefore) continue;
      const { job } = state.session;
      const { image } = job.workspace;
      if (image && image.status.version !== state.version) {
        if (image.snapshot.workspace.length <= PIECE_BYTES) small.push([state, image]);
        else state.writing = this.write([[state, image]]);
      } else if (isBehind(job)) job.capture();
      else if (!job.computing) this.changed.delete(state);
    }
    for (const batch of batchesOf(small)) {
      this.batches = this.batches.then(() => this.write(batch));
      for (const [state] of batch) state.writing = this.batches;
    }
  }

  private async write(due: readonly DueImage[]): Promise<void> {
    const start = performance.now();
    try {
      const records = await Promise.all(due.map(([state, image]) => this.recordOf(state, image)));
      const taken = await this.orAbandon(records, this.systemStore.recordSessions(records));
      due.forEach(([state, image], at) => {
        state.version = image.status.version;
        if (taken[at]) state.warned = false;
        else state.warn(SET_ASIDE_WARNING);
      });
    } catch (error) {
      const unwarned = due.filter(([state]) => !state.warned);
      if (unwarned.length > 0) this.log.error({ error, workspaces: unwarned.length }, 'a checkpoint failed');
      for (const [state] of unwarned) state.warn(DISK_WARNING);
    }
    await this.sweep();
    const now = performance.now();
    for (const [state, { cost }] of due) {
      state.notBefore =
        now + Math.max(SHORTEST_INTERVAL_MS, REST_FACTOR * (cost + (now - start) / due.length));
      state.writing = undefined;
    }
  }

  private async recordOf(state: CheckpointState, image: Image | undefined): Promise<SessionRecord> {
    const { session } = state;
    const checkpoint = image && !image.status.empty ? await this.stage(state, image) : undefined;
    return { account: session.account.number, times: session.usage.totals(), checkpoint };
  }

  /** Writes all but the last piece of an image, which goes with the session's record. */
  private async stage(state: CheckpointState, { snapshot, status, takenAt }: Image): Promise<Checkpoint> {
    const hash = await state.hashOf(status.password);
    const pieces = piecesOf(snapshot.workspace);
    let staged: number | undefined;
    try {
      // A view would take the whole of its buffer across to the other thread.
      for (const piece of pieces.slice(0, -1))
        staged = await this.systemStore.stagePiece(staged, piece.slice());
    } catch (error) {
      if (staged !== undefined) await this.systemStore.abandonPieces(staged);
      throw error;
    }
    return { staged, lastPiece: pieces[pieces.length - 1].slice(), hash, lineage: status.lineage, takenAt };
  }

  /** Waits for a write, and frees the pieces that were staged for it if it fails. */
  private async orAbandon<Result>(
    records: readonly SessionRecord[],
    written: Promise<Result>,
  ): Promise<Result> {
    try {
      return await written;
    } catch (error) {
      for (const { checkpoint } of records)
        if (checkpoint?.staged !== undefined) await this.systemStore.abandonPieces(checkpoint.staged);
      throw error;
    }
  }
}
