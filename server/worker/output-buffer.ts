// What an interpreter has printed, and its worker has yet to send to the main thread.
import type { Preferences } from '../../interpreter/host/host.ts';
import type { Output } from './protocol.ts';

/** Output is sent in batches of about this size, or sooner when the main thread asks. */
const BATCH_CHARACTERS = 4096;

export class OutputBuffer {
  characters = 0;
  private items: (string | Preferences)[] = [];

  get empty(): boolean {
    return this.items.length === 0;
  }

  get full(): boolean {
    return this.characters >= BATCH_CHARACTERS;
  }

  /** Text is joined to the text before it, and settings replace the settings before them. */
  add(item: string | Preferences): void {
    const { items } = this;
    const last = items.at(-1);
    if (typeof item === 'string') this.characters += item.length;
    if (typeof last !== typeof item) items.push(item);
    else items[items.length - 1] = typeof last === 'string' && typeof item === 'string' ? last + item : item;
  }

  take(): Output {
    const { items } = this;
    this.items = [];
    this.characters = 0;
    return items;
  }
}
