// Takes typed bytes to the line being read, or holds them while the keyboard is locked.
import { type Key, KeyReader } from './input/keys.ts';
import { TypeAhead } from './input/type-ahead.ts';
import { TURN_MS } from './interfaces/line.ts';
import type { Entry } from './interfaces/terminal.ts';
import { Reading, type Request } from './line-reader.ts';
import type { Station } from './terminal-state.ts';

/** Nobody types this many bytes between two packets, so they were pasted. */
const PASTED_BYTES = 64;

/** A turn takes at least this many, so that a short line is never split by a pause of the machine. */
const BYTES_BETWEEN_LOOKS = 64;

export interface KeyboardListener {
  entered(entry: Entry): void;
  /** A 2741's ATTN key, which comes among the characters. */
  attention(): void;
  complete(prefix: string): Promise<readonly string[]>;
  /** The keyboard is unlocked, and nothing more has been typed. */
  starved(): void;
}

export class Keyboard {
  readonly typeAhead: TypeAhead;
  reading: Reading | undefined;
  private readonly keys = new KeyReader();
  private timeLimit: NodeJS.Timeout | undefined;
  private nextTurn: NodeJS.Immediate | undefined;
  private lastBurst = 0;

  constructor(
    private readonly station: Station,
    private readonly listener: KeyboardListener,
  ) {
    this.typeAhead = new TypeAhead(station.line);
  }

  receive(bytes: Uint8Array): void {
    // Counted from when the type-ahead was last empty, since a line may hand a packet over in slices.
    this.lastBurst = this.typeAhead.length + bytes.length;
    this.typeAhead.add(bytes);
  }

  unlock(request: Request, beforeSecret: RegExp): void {
    this.lock();
    if (this.typeAhead.unlocked()) this.station.printer.print('TOO MUCH TYPED AHEAD: INPUT DISCARDED\n');
    this.reading = new Reading(this.station, request, beforeSecret);
    this.station.queue.unlock();
    if (request.timeLimit !== undefined) this.timeLimit = setTimeout(() => this.timeOut(), request.timeLimit);
    this.typeSoon();
  }

  /** Gives up the line being typed. */
  lock(): void {
    this.takeReading()?.abandon();
  }

  /** Prints whole lines, and then again whatever stood on the row that they broke into. */
  interject(lines: string): void {
    const { printer, queue } = this.station;
    const { unfinished } = printer;
    if (this.reading) {
      this.reading.interject(lines);
      return queue.unlock();
    }
    printer.printPlainly(`${unfinished === '' ? '' : '\n'}${lines}`);
    printer.print(unfinished);
  }

  /** Drops queued output, unless it is the echo of a line being typed. A prompt that goes with it is given again. */
  dropOutput(): void {
    const { reading, station } = this;
    if (reading?.editor.isEmpty === false || !station.printer.dropQueued() || !reading) return;
    reading.retype(true);
    station.queue.unlock();
  }

  dropTypeAhead(): void {
    this.typeAhead.clear();
    this.station.code.reset?.();
    this.keys.reset();
  }

  typeSoon(): void {
    this.nextTurn ??= setImmediate(() => this.type());
  }

  /** Types what is waiting, up to the end of one line. Echo is output, so congestion holds it up. */
  type(): void {
    clearImmediate(this.nextTurn);
    this.nextTurn = undefined;
    const { reading, typeAhead, station } = this;
    if (!reading) return;
    const deadline = performance.now() + TURN_MS;
    for (let count = 1; typeAhead.length > 0 && !station.queue.congested; count++) {
      if (count % BYTES_BETWEEN_LOOKS === 0 && performance.now() > deadline) break;
      for (const character of station.code.decode(typeAhead.take())) {
        const key = this.keys.read(character, station.kind.layout);
        if (key !== undefined) this.press(key, reading);
      }
      if (this.reading !== reading) return;
    }
    reading.editor.draw();
    if (typeAhead.length === 0) this.listener.starved();
    else if (!station.queue.congested) this.typeSoon();
  }

  private press(key: Key, reading: Reading): void {
    if (key === 'attention') return this.listener.attention();
    if (key === 'clearScreen') return reading.clearScreen();
    if (key === 'tab' && !this.pasting && reading.complete((prefix) => this.listener.complete(prefix)))
      return;
    const { editor, request } = reading;
    if (!editor.press(key)) return;
    if (editor.isEmpty) for (const character of request.usual?.() ?? '') editor.press({ character });
    this.takeReading();
    this.listener.entered(reading.finish(true));
  }

  private get pasting(): boolean {
    return this.keys.pasting || this.typeAhead.length > 0 || this.lastBurst >= PASTED_BYTES;
  }

  private timeOut(): void {
    const { reading } = this;
    this.type();
    if (this.reading !== reading) return;
    const entry = this.takeReading()?.finish(false);
    if (entry) this.listener.entered(entry.kind === 'line' ? { ...entry, timedOut: true } : entry);
  }

  private takeReading(): Reading | undefined {
    const { reading } = this;
    clearTimeout(this.timeLimit);
    this.reading = this.timeLimit = undefined;
    this.typeAhead.locked();
    return reading;
  }
}
