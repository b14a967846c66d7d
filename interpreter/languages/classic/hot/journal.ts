// What compiled calls have changed outside their locals, so that they can be undone if they are abandoned.
import type { Data } from '../../../values/array.ts';

/** After so many changes, each store that they touched is copied as it was, and its changes are forgotten. */
const MOST_CHANGES = 1 << 14;
/** The copies are not charged, so a call that changes a longer store so often is left to the interpreter. */
const MOST_COPIED = 1 << 20;

export class Journal {
  /** How many changes there are since any copies were made. */
  length = 0;
  private stores: Data[] = [];
  private offsets: number[] = [];
  private items: number[] = [];
  private readonly copies = new Map<Data, Data>();

  /** Call it before changing an item. It throws a RangeError if the change could not be undone. */
  note(store: Data, offset: number): void {
    if (this.length === MOST_CHANGES) this.copyStores();
    const at = this.length++;
    this.stores[at] = store;
    this.offsets[at] = offset;
    this.items[at] = store[offset];
  }

  /** Lets the changes stand. */
  commit(): void {
    this.length = 0;
    if (this.copies.size > 0) this.copies.clear();
  }

  undo(): void {
    for (let at = this.length - 1; at >= 0; at--) this.stores[at][this.offsets[at]] = this.items[at];
    for (const [store, copy] of this.copies) store.set(copy);
    this.commit();
  }

  /** Keeps no store, since the arena may be exchanged before the next run. */
  release(): void {
    this.commit();
    if (this.stores.length > 0) [this.stores, this.offsets, this.items] = [[], [], []];
  }

  private copyStores(): void {
    const { stores, copies } = this;
    const fresh = new Map<Data, Data>();
    for (let at = this.length - 1, last, copy; at >= 0; at--) {
      const store = stores[at];
      if (store !== last) {
        if (store.length > MOST_COPIED) throw new RangeError('too long to copy');
        copy = copies.has(store) ? undefined : (fresh.get(store) ?? store.slice());
        if (copy) fresh.set(store, copy);
        last = store;
      }
      if (copy) copy[this.offsets[at]] = this.items[at];
    }
    for (const [store, copy] of fresh) copies.set(store, copy);
    this.length = 0;
  }
}
