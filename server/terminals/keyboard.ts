// Takes typed bytes to the line being read, or holds them while the keyboard is locked.
import { type Key, KeyReader } from './input/keys.ts';
import { TypeAhead } from './input/type-ahead.ts';
import { TURN_MS } from './interfaces/line.ts';
import type { Entry } from './interfaces/terminal.ts';
import { LineReader, type ReadRequest } from './line-reader.ts';
import type { TerminalState } from './terminal-state.ts';

/** Nobody types this many bytes between two packets, so they were pasted. */
const PASTED_BYTES = 64;

/** A turn takes at least this many bytes, so that a short line is never split by a pause of the machine. */
const BYTES_PER_CLOCK_CHECK = 64;

export interface KeyboardListener {
  entered(entry: Entry): void;
  /** A 2741's ATTN key, which comes among the characters. */
  attention(): void;
  complete(prefix: string): Promise<readonly string[]>;
  /** The keyboard is unlocked, and nothing more has been typed. */
  outOfInput(): void;
}

export class Keyboard {
  readonly typeAhead: TypeAhead;
  /** Present while the keyboard is unlocked. */
  reader: LineReader | undefined;
  private readonly keys = new KeyReader();
  private timeLimit: NodeJS.Timeout | undefined;
  private nextTurn: NodeJS.Immediate | undefined;
  private lastBurst = 0;

  constructor(
    private readonly state: TerminalState,
    private readonly listener: KeyboardListener,
  ) {
    this.typeAhead = new TypeAhead(state.line);
  }

  receive(bytes: Uint8Array): void {
    // Counted from when the type-ahead was last empty, since a line may hand a packet over in slices.
    this.lastBurst = this.typeAhead.length + bytes.length;
    this.typeAhead.add(bytes);
  }

  unlock(request: ReadRequest, beforeSecret: RegExp): void {
    this.lock();
    if (this.typeAhead.unlocked()) this.state.printer.print('TOO MUCH TYPED AHEAD: INPUT DISCARDED\n');
    this.reader = new LineReader(this.state, request, beforeSecret);
    this.state.queue.unlock();
    if (request.timeLimit !== undefined) this.timeLimit = setTimeout(() => this.timeOut(), request.timeLimit);
    this.typeSoon();
  }

  /** Gives up the line being typed. */
  lock(): void {
    this.takeReader()?.abandon();
  }

  /** Prints whole lines, and then again whatever stood on the row that they broke into. */
  interject(lines: string): void {
    const { printer, queue } = this.state;
    const { unfinished } = printer;
    if (this.reader) {
      this.reader.interject(lines);
      return queue.unlock();
    }
    printer.printPlainly(`${unfinished === '' ? '' : '\n'}${lines}`);
    printer.print(unfinished);
  }

  /** Drops queued output, unless it is the echo of a line being typed. A prompt that goes with it is given again. */
  dropOutput(): void {
    const { reader, state } = this;
    if (reader?.editor.isEmpty === false || !state.printer.dropQueued() || !reader) return;
    reader.retype(true);
    state.queue.unlock();
  }

  dropTypeAhead(): void {
    this.typeAhead.clear();
    this.state.code.reset?.();
    this.keys.reset();
  }

  typeSoon(): void {
    this.nextTurn ??= setImmediate(() => this.type());
  }

  /** Types what is waiting, up to the end of one line. Echo is output, so congestion holds it up. */
  type(): void {
    clearImmediate(this.nextTurn);
    this.nextTurn = undefined;
    const { reader, typeAhead, state } = this;
    if (!reader) return;
    const deadline = performance.now() + TURN_MS;
    for (let count = 1; typeAhead.length > 0 && !state.queue.congested; count++) {
      if (count % BYTES_PER_CLOCK_CHECK === 0 && performance.now() > deadline) break;
      for (const character of state.code.decode(typeAhead.take())) {
        const key = this.keys.read(character, state.kind.layout);
        if (key !== undefined) this.press(key, reader);
      }
      if (this.reader !== reader) return;
    }
    reader.editor.draw();
    if (typeAhead.length === 0) this.listener.outOfInput();
    else if (!state.queue.congested) this.typeSoon();
  }

  private press(key: Key, reader: LineReader): void {
    if (key === 'attention') return this.listener.attention();
    if (key === 'clearScreen') return reader.clearScreen();
    if (key === 'tab' && !this.pasting && reader.complete((prefix) => this.listener.complete(prefix))) return;
    const { editor, request } = reader;
    if (!editor.press(key)) return;
    if (editor.isEmpty) for (const character of request.defaultText?.() ?? '') editor.press({ character });
    this.takeReader();
    this.listener.entered(reader.finish(true));
  }

  private get pasting(): boolean {
    return this.keys.pasting || this.typeAhead.length > 0 || this.lastBurst >= PASTED_BYTES;
  }

  private timeOut(): void {
    const { reader } = this;
    this.type();
    if (this.reader !== reader) return;
    const entry = this.takeReader()?.finish(false);
    if (entry) this.listener.entered(entry.kind === 'line' ? { ...entry, timedOut: true } : entry);
  }

  private takeReader(): LineReader | undefined {
    const { reader } = this;
    clearTimeout(this.timeLimit);
    this.reader = this.timeLimit = undefined;
    this.typeAhead.locked();
    return reader;
  }
}
