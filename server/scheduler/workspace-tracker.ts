// What the main thread knows of a job's workspace: its status, its last image, and its share of core.
import type { Snapshot, Status } from '../../interpreter/interpreter.ts';
import { type CoreMemory, kilobytesOf } from '../worker/core.ts';
import { SMALL_BYTES } from '../worker/protocol.ts';

/** A workspace in its stored form, as captured at one moment. Swapping, checkpoints and recovery all use it. */
export interface Image {
  readonly snapshot: Snapshot;
  readonly status: Status;
  readonly takenAt: number;
  /** The milliseconds that it took to capture. */
  readonly cost: number;
}

export class WorkspaceTracker {
  /** As of the last pause. */
  status: Status | undefined;
  image: Image | undefined;
  /** The job has run since the image was taken. */
  stale = false;
  /** A new image has been asked for, and is to be taken before the job runs again. */
  imageWanted = false;
  /** The kilobytes of core that it holds. During a run the worker may take more, and counts them in its Controls. */
  kilobytes = 0;

  /** `changed` is called when the image goes stale, and when there is a new one. */
  constructor(
    private readonly core: CoreMemory,
    private readonly changed: () => void,
  ) {}

  get bytes(): number {
    return this.status?.bytes ?? 0;
  }

  get small(): boolean {
    return this.bytes <= SMALL_BYTES;
  }

  /** A run has ended. Of the kilobytes that it was `granted`, what the workspace does not need is given back. */
  update(status: Status, granted: number): void {
    this.status = status;
    this.kilobytes = granted;
    this.hold(kilobytesOf(status.bytes));
  }

  markStale(): void {
    this.stale = true;
    this.changed();
  }

  keepImage(snapshot: Snapshot, cost: number): void {
    if (this.status) this.image = { snapshot, status: this.status, takenAt: Date.now(), cost };
    this.stale = this.imageWanted = false;
    this.changed();
  }

  /** Its thread has died, so the image is all there is. What a run was `granted` is held until the next update. */
  revertToImage(granted = this.kilobytes): void {
    this.kilobytes = granted;
    this.stale = this.imageWanted = false;
  }

  releaseCore(): void {
    this.hold(0);
  }

  private hold(kilobytes: number): void {
    this.core.adjust(kilobytes - this.kilobytes);
    this.kilobytes = kilobytes;
  }
}
