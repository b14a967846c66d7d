// Puts a session back on its feet after its thread has died: it goes on from its last image, on another thread.
import type { Session } from './session.ts';

export class Recovery {
  /** The job has been restarted, and has not yet reached a pause. */
  private inProgress = false;

  constructor(private readonly session: Session) {}

  /** Its files and locks go, since the image knows nothing of them. A second death in a row ends the session. */
  begin(): void {
    const { session } = this;
    const { id, job, system } = session;
    const { locks, systemStore, log } = system;
    const { image } = job.workspace;
    log.error({ account: session.account.number, port: session.port.number }, 'a session lost its thread');
    if (session.leaving) return;
    if (this.inProgress) return void session.leave('failed', 'SYSTEM ERROR');
    this.inProgress = true;
    session.terminal.cancelRead();
    session.wait.abandon();
    job.supervisor.signals.clear();
    locks.releaseAll(id);
    void systemStore
      .closeFiles(id)
      .catch((error: unknown) => log.error({ error }, 'files could not be closed'))
      .then(() => {
        const dialect = image?.status.dialect ?? session.account.dialect;
        if (!session.leaving) job.restart({ kind: 'recover', dialect, snapshot: image?.snapshot });
      });
  }

  /** The job has reached a pause, so any recovery has worked. */
  end(): void {
    this.inProgress = false;
  }
}
