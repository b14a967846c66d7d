// The end of a session: stop its job, let go of what it holds, and keep its workspace.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../scheduler/job.ts';
import type { Image } from '../scheduler/workspace-tracker.ts';
import type { Session } from './session.ts';

export type EndReason = 'off' | 'dropped' | 'bounced' | 'shutdown' | 'removed' | 'failed';

/** What the user's own )OFF or )CONTINUE asked for. */
export interface SignOff {
  readonly hold: boolean;
  readonly continued: boolean;
  /** Printed only once the sign-off is on the disk, so that a crash cannot undo what the user has seen. */
  readonly bill: string;
}

const LOOK_EVERY_MS = 10;
/** A line that was entered just before the end gets this long, and then an ATTN. */
const GRACE_MS = 100;
/** After this it is interrupted, as by a second ATTN. */
const INTERRUPT_AFTER_MS = 1000;

/** Resolves once the job is idle and, if its workspace is to be kept, has an image that is up to date. */
async function stopJob(job: Job, keepsWorkspace: () => boolean): Promise<void> {
  const start = performance.now();
  while (job.busy || (job.workspace.stale && keepsWorkspace())) {
    const waited = performance.now() - start;
    if (job.computing && waited >= GRACE_MS) job.suspend();
    if (job.computing && waited >= INTERRUPT_AFTER_MS) job.supervisor.signals.raise('interrupt');
    if (!job.computing || waited >= GRACE_MS) job.capture();
    await sleep(LOOK_EVERY_MS);
  }
}

/** One who has cleared their workspace does not want CONTINUE back, but one who could not load it may. */
const hasStartedAfresh = (image: Image | undefined): boolean =>
  image !== undefined && image.status.empty && !image.status.awaitsContinue;

/** Stops the job, writes the session's end and frees its port. It never rejects. */
export async function endSession(session: Session, reason: EndReason): Promise<void> {
  const { system, job, terminal, port, account } = session;
  const { locks, systemStore, checkpointer, roster, log } = system;
  const facts = { account: account.number, port: port.number };

  await stopJob(job, () => !session.signOff && !session.guest);
  const { signOff, newKeyHash: keyHash } = session;
  const { image } = job.workspace;
  job.discard();

  const [closing, saving] = await Promise.allSettled([
    systemStore.closeFiles(session.id),
    signOff
      ? checkpointer.finish(session, undefined, { resumes: signOff.continued, keyHash })
      : checkpointer.finish(session, image, { resumes: hasStartedAfresh(image) ? false : undefined }),
  ]);
  locks.releaseAll(session.id);
  for (const outcome of [closing, saving])
    if (outcome.status === 'rejected')
      log.error({ ...facts, error: outcome.reason as unknown }, 'a sign-off could not be written');

  if (signOff) terminal.print(signOff.bill);
  if ((saving.status === 'rejected' || !saving.value) && !signOff)
    session.notify('NOT SAVED: CONTINUE HOLDS YOUR LAST CHECKPOINT');
  if (saving.status === 'rejected' && keyHash !== undefined) session.notify('YOUR KEY COULD NOT BE CHANGED');
  roster.remove(session);
  log.info({ ...facts, reason: signOff ? 'off' : reason }, 'signed off');
}
