// A terminal at the far end of a line. It joins the keyboard and the printer to a session.
import { withoutControls } from '../../interpreter/characters/codes.ts';
import { blot, keyChart, keyHint } from './charts.ts';
import { History } from './editors/history.ts';
import { BEFORE_KEY } from './editors/secrets.ts';
import { Keyboard } from './keyboard.ts';
import { type Kind, kindNamed, UTF8 } from './kinds.ts';
import type { Line } from './line.ts';
import { OutputQueue } from './output-queue.ts';
import { Printer } from './printer.ts';
import { type Answer, Question } from './question.ts';
import type { Station } from './reading.ts';
import type { KeyboardRequest, Terminal, TerminalListener, TerminalSettings } from './terminal.ts';

/** These act as they arrive. Their parity is even, so no 2741 sends them. */
const [CTRL_C, CTRL_O] = [0x03, 0x0f];

/** A client with this much output unread gets no more messages: their senders cannot be paused. */
const MESSAGE_BACKLOG = 256 * 1024;

/** A script that has sent its last line looks like a dropped line, so each line left gets only this long. */
const LINGER_MS = 3000;

export class LineTerminal implements Terminal, Station {
  kind: Kind = UTF8;
  readonly settings: TerminalSettings = { mode: 'KEYWORD', tabs: 0, speed: 0, multicsErase: false };
  readonly history = new History();
  readonly queue: OutputQueue;
  readonly printer: Printer;
  private readonly keyboard: Keyboard;
  private listener: TerminalListener | undefined;
  private state: 'opening' | 'ready' | 'closing' | 'closed' = 'opening';
  private question: Question | undefined;
  /** A sign-on that was given at `terminal..` */
  private signOn: string | undefined;
  /** Ctrl-O: output is thrown away until the keyboard next unlocks. */
  private silenced = false;
  private lingering: NodeJS.Timeout | undefined;

  constructor(readonly line: Line) {
    this.queue = new OutputQueue(line, () => this.drained());
    this.printer = new Printer(this.queue, this);
    this.keyboard = new Keyboard(this, {
      entered: (entry) => (this.question ?? this.listener)?.entered(entry),
      attention: () => this.attention(),
      complete: (prefix) =>
        this.state === 'ready' && this.listener ? this.listener.complete(prefix) : Promise.resolve([]),
      starved: () => this.lingering && this.close(),
    });
    line.listen({
      received: (bytes) => this.received(bytes),
      attention: () => this.interrupt(),
      chose: (designator) => this.chose(designator),
      unblocked: () => this.queue.flushSoon(),
      ended: () => this.ended(),
      closed: () => this.closed(),
    });
  }

  get address(): string {
    return this.line.address;
  }

  get width(): number | undefined {
    return this.line.width;
  }

  get congested(): boolean {
    return this.queue.congested;
  }

  private get live(): boolean {
    return this.state !== 'closing' && this.state !== 'closed';
  }

  open(listener: TerminalListener, banner: string, designator?: string): void {
    this.listener = listener;
    if (this.state === 'closed') queueMicrotask(() => listener.closed());
    if (!this.live) return;
    const kind = kindNamed(designator ?? '');
    if (kind) this.become(kind);
    this.print(banner === '' || banner.endsWith('\n') ? banner : `${banner}\n`);
    if (kind) queueMicrotask(() => this.live && this.settle({ kind }));
    else this.question = new Question(this, this.keyboard, (answer) => this.settle(answer));
  }

  private settle({ kind, signOn }: Answer): void {
    this.keyboard.lock();
    if (this.question) this.become(kind);
    this.print(keyHint(kind));
    [this.state, this.question, this.signOn] = ['ready', undefined, signOn];
    this.listener?.ready();
  }

  print(text: string): void {
    if (this.silenced || !this.live) return;
    if (this.keyboard.reading && text.endsWith('\n')) return this.interject(text);
    this.printer.print(text);
  }

  announce(message: string): void {
    if (!this.live || this.queue.length > MESSAGE_BACKLOG) return;
    this.interject(`${message.trimEnd().split('\n').map(withoutControls).join('\n')}\n`);
  }

  private interject(lines: string): void {
    const { reading } = this.keyboard;
    const { unfinished } = this.printer;
    if (!reading) return this.printer.print(`${unfinished === '' ? '' : '\n'}${lines}${unfinished}`);
    reading.interject(lines);
    this.queue.unlock();
  }

  read(request: KeyboardRequest): void {
    if (!this.live) return;
    const { signOn } = this;
    [this.signOn, this.silenced] = [undefined, false];
    this.lingering?.refresh();
    if (signOn === undefined) this.keyboard.unlock(request, BEFORE_KEY);
    else queueMicrotask(() => this.live && this.listener?.entered({ kind: 'line', text: signOn }));
  }

  cancelRead(): void {
    this.keyboard.lock();
  }

  configure(settings: Partial<TerminalSettings>): void {
    Object.assign(this.settings, settings);
    this.queue.pace(this.settings.speed);
  }

  changeKind(designator: string): boolean {
    const kind = kindNamed(designator);
    if (kind) this.become(kind);
    if (kind && this.line.echoes) this.print(keyHint(kind));
    return kind !== undefined;
  }

  private become(kind: Kind): void {
    this.kind = kind;
    this.keyboard.code = kind.newCode();
    this.queue.changeCode(this.keyboard.code);
    this.line.showKind?.(kind.designator);
  }

  private chose(designator: string): void {
    const kind = kindNamed(designator);
    if (kind && this.question) return this.settle({ kind });
    if (!kind || this.state !== 'ready' || this.congested) return;
    const request = this.keyboard.reading?.request;
    this.keyboard.lock();
    this.changeKind(designator);
    if (request) this.read(request);
  }

  printKeys(): void {
    this.print(keyChart(this.kind));
  }

  printBlot(length: number): void {
    this.print(blot(this.kind, length));
  }

  private received(bytes: Uint8Array): void {
    let from = 0;
    for (let at = 0; at <= bytes.length && this.live; at++) {
      if (at < bytes.length && bytes[at] !== CTRL_C && bytes[at] !== CTRL_O) continue;
      if (at > from) this.type(bytes.subarray(from, at));
      if (bytes[at] === CTRL_C) this.interrupt();
      if (bytes[at] === CTRL_O) this.silence();
      from = at + 1;
    }
  }

  private type(bytes: Uint8Array): void {
    this.keyboard.receive(bytes);
    (this.question ?? this.keyboard).typeSoon();
  }

  /** The keys just before ATTN decide whether it is a correction. */
  private interrupt(): void {
    this.keyboard.type();
    this.attention();
  }

  private attention(): void {
    const { keyboard } = this;
    if (!this.live || (!this.congested && keyboard.reading?.editor.attention())) return;
    keyboard.dropTypeAhead();
    this.printer.dropQueued();
    this.silenced = false;
    if (keyboard.reading) keyboard.lock();
    else if (this.printer.unfinished !== '') this.printer.newLine();
    if (this.question) this.question.ask();
    else if (this.state === 'ready') this.listener?.attention();
  }

  private silence(): void {
    const { reading } = this.keyboard;
    this.silenced = !reading && !this.silenced;
    if (reading?.editor.isEmpty === false || !this.printer.dropQueued() || !reading) return;
    reading.retype(true);
    this.queue.unlock();
  }

  private drained(): void {
    if (!this.live || this.congested) return;
    this.keyboard.typeSoon();
    if (this.state === 'ready') this.listener?.drained();
  }

  private ended(): void {
    if (this.keyboard.typeAhead.length === 0) this.close();
    else this.lingering ??= setTimeout(() => this.close(), LINGER_MS).unref();
  }

  close(): void {
    if (!this.live) return;
    this.state = 'closing';
    clearTimeout(this.lingering);
    this.keyboard.lock();
    this.keyboard.dropTypeAhead();
    this.queue.close();
    this.line.close();
  }

  private closed(): void {
    if (this.state === 'closed') return;
    this.close();
    this.state = 'closed';
    this.listener?.closed();
  }
}
