// Who has what open. It is kept in memory, since nothing is open after a restart.
import { fail } from '../../interpreter/errors/errors.ts';
import type { OpenMode } from '../../interpreter/host/storage.ts';
import type { Requester, Right } from './access.ts';
import type { Entry } from './catalog.ts';

export interface NewHandle {
  readonly session: number;
  /** As it was when opened. */
  readonly entry: Entry;
  readonly mode: OpenMode;
  readonly right: Right;
  /** In bytes or records, when opened: as far as a sequential reader sees. */
  readonly length: number;
}

export interface Handle extends NewHandle {
  readonly id: number;
  /** Its user holds the file's lock 0, or did until it lapsed. */
  guarding: boolean;
}

export class Handles {
  private readonly byId = new Map<number, Handle>();
  private readonly byContent = new Map<number, Handle[]>();
  private last = 0;

  add(opening: NewHandle): Handle {
    const handle = { ...opening, id: ++this.last, guarding: false };
    this.byId.set(handle.id, handle);
    this.byContent.set(handle.entry.content, [...this.onContent(handle.entry.content), handle]);
    return handle;
  }

  delete(handle: Handle): void {
    const { content } = handle.entry;
    const others = this.onContent(content).filter((each) => each !== handle);
    this.byId.delete(handle.id);
    if (others.length > 0) this.byContent.set(content, others);
    else this.byContent.delete(content);
  }

  find(requester: Requester, id: number): Handle | undefined {
    const handle = this.byId.get(id);
    return handle?.session === requester.session ? handle : undefined;
  }

  get(requester: Requester, id: number): Handle {
    return this.find(requester, id) ?? fail('IO');
  }

  onContent(content: number): readonly Handle[] {
    return this.byContent.get(content) ?? [];
  }

  ofSession(session: number): Handle[] {
    return [...this.byId.values()].filter((handle) => handle.session === session);
  }
}
