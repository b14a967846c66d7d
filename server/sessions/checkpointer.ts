// Checkpoints. Twice a second the workspaces that have changed are written, the small ones in batches.
import type { Times } from '../../accounts/account.ts';
import { hashSecret } from '../../accounts/secrets.ts';
import type { Checkpoint } from '../../libraries/workspaces/checkpoints.ts';
import { PIECE_BYTES, piecesOf } from '../../libraries/workspaces/workspaces.ts';
import type { Departure, Progress } from '../database/system-store.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import type { Job } from '../scheduler/job.ts';
import type { Image } from '../scheduler/owner.ts';
import type { Log } from '../support/log.ts';

const TICK_MS = 500;
/** With a tick to capture and a tick to write, this keeps well within the five seconds that are promised. */
const SHORTEST_INTERVAL_MS = 1500;
/** Resting nine times as long as the last one took keeps checkpoints to a tenth of the time. */
const REST = 9;
/** Up to this size a workspace is captured when its line ends, in case the next line is a very long one. */
const PROMPT_BYTES = 16 * 2 ** 20;
/** Each is one transaction of a few milliseconds, so that users' own writes get in between. */
const BATCH_WORKSPACES = 64;
const BATCH_BYTES = 2 * PIECE_BYTES;

const WARNING = 'YOUR ACTIVE WORKSPACE CANNOT BE CHECKPOINTED NOW';
const DISK_WARNING = `${WARNING}: THE DISK IS FULL OR FAILING`;
const SET_ASIDE_WARNING = `${WARNING}: )DROP AN EARLIER CONTINUE`;

export interface Ward {
  readonly account: { readonly number: number };
  readonly job: Job;
  times(): Times;
  notify(message: string): void;
}

/** How one workspace stands with the disk. */
class Keeping {
  /** Of the last checkpoint. */
  version: number | undefined;
  notBefore = 0;
  writing: Promise<void> | undefined;
  warned = false;
  private lock: { readonly password: string; readonly hash: Promise<string> } | undefined;

  constructor(readonly ward: Ward) {}

  /** Once, until a checkpoint has been written again. */
  warn(warning: string): void {
    if (!this.warned) this.ward.notify(warning);
    this.warned = true;
  }

  hashOf(password: string): Promise<string> | undefined {
    if (password === '') return undefined;
    if (this.lock?.password !== password) this.lock = { password, hash: hashSecret(password) };
    return this.lock.hash;
  }
}

type Due = readonly [Keeping, Image];

const isBehind = ({ stale, computing, status, image }: Job): boolean =>
  stale && (computing || status?.version !== image?.status.version);

function batchesOf(due: readonly Due[]): Due[][] {
  const batches: Due[][] = [];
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

export class Keeper {
  private readonly keepings = new Map<Ward, Keeping>();
  private readonly changed = new Set<Keeping>();
  /** The last batch in line. */
  private batches: Promise<void> = Promise.resolve();

  constructor(
    private readonly office: RemoteSystemStore,
    private readonly log: Log,
  ) {
    setInterval(() => this.tick(), TICK_MS).unref();
  }

  adopt(ward: Ward): void {
    this.keepings.set(ward, new Keeping(ward));
  }

  noteChange(ward: Ward): void {
    const keeping = this.keepings.get(ward);
    if (keeping) this.changed.add(keeping);
  }

  /** Its user has the keyboard again. */
  noteRest({ job }: Ward): void {
    const rested = !job.image || Date.now() - job.image.takenAt >= REST * job.image.cost;
    if (job.bytes <= PROMPT_BYTES && rested && isBehind(job)) job.capture();
  }

  /**
   * Ends the session in the database. An image becomes CONTINUE; without one the checkpoint is discarded.
   * False where the image was refused.
   */
  async release(
    ward: Ward,
    image: Image | undefined,
    ending: Omit<Departure, keyof Progress>,
  ): Promise<boolean> {
    const keeping = this.keepings.get(ward);
    if (!keeping) return true;
    this.keepings.delete(ward);
    this.changed.delete(keeping);
    await keeping.writing;
    try {
      const progress = await this.progressOf(keeping, image && { ...image, takenAt: Date.now() });
      return await this.orAbandon([progress], this.office.endSession({ ...progress, ...ending }));
    } catch (error) {
      if (image) await this.office.promote(ward.account.number);
      throw error;
    } finally {
      void this.sweep();
    }
  }

  /** Frees what is dead, a little at a time. */
  async sweep(): Promise<void> {
    try {
      while (await this.office.sweep());
    } catch (error) {
      this.log.warn({ error }, 'space could not be freed');
    }
  }

  private tick(): void {
    const small: Due[] = [];
    const now = performance.now();
    for (const keeping of this.changed) {
      if (keeping.writing || now < keeping.notBefore) continue;
      const { job } = keeping.ward;
      const { image } = job;
      if (image && image.status.version !== keeping.version) {
        if (image.snapshot.workspace.length <= PIECE_BYTES) small.push([keeping, image]);
        else keeping.writing = this.write([[keeping, image]]);
      } else if (isBehind(job)) job.capture();
      else if (!job.computing) this.changed.delete(keeping);
    }
    for (const batch of batchesOf(small)) {
      this.batches = this.batches.then(() => this.write(batch));
      for (const [keeping] of batch) keeping.writing = this.batches;
    }
  }

  private async write(due: readonly Due[]): Promise<void> {
    const start = performance.now();
    try {
      const sessions = await Promise.all(due.map(([keeping, image]) => this.progressOf(keeping, image)));
      const taken = await this.orAbandon(sessions, this.office.recordProgress(sessions));
      due.forEach(([keeping, image], at) => {
        keeping.version = image.status.version;
        if (taken[at]) keeping.warned = false;
        else keeping.warn(SET_ASIDE_WARNING);
      });
    } catch (error) {
      const unwarned = due.filter(([keeping]) => !keeping.warned);
      if (unwarned.length > 0) this.log.error({ error, workspaces: unwarned.length }, 'a checkpoint failed');
      for (const [keeping] of unwarned) keeping.warn(DISK_WARNING);
    }
    await this.sweep();
    const now = performance.now();
    for (const [keeping, { cost }] of due) {
      keeping.notBefore = now + Math.max(SHORTEST_INTERVAL_MS, REST * (cost + (now - start) / due.length));
      keeping.writing = undefined;
    }
  }

  private async progressOf(keeping: Keeping, image: Image | undefined): Promise<Progress> {
    const { ward } = keeping;
    const checkpoint = image && !image.status.empty ? await this.stage(keeping, image) : undefined;
    return { account: ward.account.number, times: ward.times(), checkpoint };
  }

  /** Writes all but the last piece. */
  private async stage(keeping: Keeping, { snapshot, status, takenAt }: Image): Promise<Checkpoint> {
    const hash = await keeping.hashOf(status.password);
    const pieces = piecesOf(snapshot.workspace);
    let staged: number | undefined;
    try {
      // A view would take the whole of its buffer across to the other thread.
      for (const piece of pieces.slice(0, -1)) staged = await this.office.stagePiece(staged, piece.slice());
    } catch (error) {
      if (staged !== undefined) await this.office.abandonPieces(staged);
      throw error;
    }
    return { staged, lastPiece: pieces[pieces.length - 1].slice(), hash, lineage: status.lineage, takenAt };
  }

  private async orAbandon<Result>(sessions: readonly Progress[], written: Promise<Result>): Promise<Result> {
    try {
      return await written;
    } catch (error) {
      for (const { checkpoint } of sessions)
        if (checkpoint?.staged !== undefined) await this.office.abandonPieces(checkpoint.staged);
      throw error;
    }
  }
}
