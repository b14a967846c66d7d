// A terminal at the far end of a line. It joins the keyboard and the printer to a session.
import { withoutControls } from '../../interpreter/characters/codes.ts';
import { blot, keyChart, keyHint } from './charts.ts';
import { BEFORE_KEY, BEFORE_SIGN_ON_KEY } from './editors/secrets.ts';
import { Keyboard } from './keyboard.ts';
import { type Kind, kindNamed } from './kinds.ts';
import type { Line } from './line.ts';
import { type Answer, Question } from './question.ts';
import { Station } from './station.ts';
import type { KeyboardRequest, Terminal, TerminalListener, TerminalSettings } from './terminal.ts';
import { partedAtUrgentKeys } from './urgent-keys.ts';

/** A client with this much output unread gets no more messages: their senders cannot be paused. */
const MESSAGE_BACKLOG = 256 * 1024;

/** A script that has sent its last line looks like a dropped line, so each line left gets only this long. */
const LINGER_MS = 3000;

export class LineTerminal implements Terminal {
  private readonly station: Station;
  private readonly keyboard: Keyboard;
  private listener: TerminalListener | undefined;
  private state: 'opening' | 'ready' | 'closing' | 'closed' = 'opening';
  private question: Question | undefined;
  /** A sign-on that was given at `terminal..` */
  private signOn: string | undefined;
  /** Ctrl-O: output is thrown away until the keyboard next unlocks. */
  private silenced = false;
  private lingering: NodeJS.Timeout | undefined;

  constructor(private readonly line: Line) {
    this.station = new Station(line, () => this.drained());
    this.keyboard = new Keyboard(this.station, {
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
      unblocked: () => this.station.queue.flushSoon(),
      ended: () => this.ended(),
      closed: () => this.closed(),
    });
  }

  get address(): string {
    return this.line.address;
  }

  get kind(): Kind {
    return this.station.kind;
  }

  get width(): number | undefined {
    return this.line.width;
  }

  get congested(): boolean {
    return this.station.queue.congested;
  }

  private get live(): boolean {
    return this.state !== 'closing' && this.state !== 'closed';
  }

  open(listener: TerminalListener, banner: string, designator?: string): void {
    this.listener = listener;
    if (this.state === 'closed') queueMicrotask(() => listener.closed());
    if (!this.live) return;
    const kind = kindNamed(designator ?? '');
    if (kind) this.station.become(kind);
    this.print(banner === '' || banner.endsWith('\n') ? banner : `${banner}\n`);
    if (kind) queueMicrotask(() => this.live && this.settle({ kind }));
    else this.question = new Question(this.station, this.keyboard, (answer) => this.settle(answer));
  }

  private settle({ kind, signOn }: Answer): void {
    this.keyboard.lock();
    if (this.question) this.station.become(kind);
    this.print(keyHint(kind));
    [this.state, this.question, this.signOn] = ['ready', undefined, signOn];
    this.listener?.ready();
  }

  print(text: string): void {
    if (this.silenced || !this.live) return;
    if (this.keyboard.reading && text.endsWith('\n')) return this.keyboard.interject(text);
    this.station.printer.print(text);
  }

  announce(message: string): void {
    if (!this.live || this.station.queue.length > MESSAGE_BACKLOG) return;
    this.keyboard.interject(`${message.trimEnd().split('\n').map(withoutControls).join('\n')}\n`);
  }

  read(request: KeyboardRequest): void {
    this.unlock(request, BEFORE_KEY);
  }

  readSignOn(request: KeyboardRequest): void {
    this.station.forgetUser();
    this.unlock(request, BEFORE_SIGN_ON_KEY);
  }

  private unlock(request: KeyboardRequest, beforeSecret: RegExp): void {
    if (!this.live) return;
    const { signOn } = this;
    [this.signOn, this.silenced] = [undefined, false];
    this.lingering?.refresh();
    if (signOn === undefined) this.keyboard.unlock(request, beforeSecret);
    else queueMicrotask(() => this.live && this.listener?.entered({ kind: 'line', text: signOn }));
  }

  cancelRead(): void {
    this.keyboard.lock();
  }

  configure(settings: Partial<TerminalSettings>): void {
    this.station.configure(settings);
  }

  changeKind(designator: string): boolean {
    const kind = kindNamed(designator);
    if (kind) this.station.become(kind);
    if (kind && this.line.echoes) this.print(keyHint(kind));
    return kind !== undefined;
  }

  private chose(designator: string): void {
    const kind = kindNamed(designator);
    if (kind && this.question) return this.settle({ kind });
    if (!kind || this.state !== 'ready' || this.congested) return;
    const { reading } = this.keyboard;
    this.keyboard.lock();
    this.changeKind(designator);
    if (reading) this.unlock(reading.request, reading.beforeSecret);
  }

  printKeys(): void {
    this.print(keyChart(this.kind, this.width));
  }

  printBlot(length: number): void {
    this.print(blot(this.kind, length));
  }

  private received(bytes: Uint8Array): void {
    for (const part of partedAtUrgentKeys(bytes)) {
      if (!this.live) return;
      if (part === 'attention') this.interrupt();
      else if (part === 'silence') this.silence();
      else {
        this.keyboard.receive(part);
        (this.question ?? this.keyboard).typeSoon();
      }
    }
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
    this.station.printer.dropQueued();
    this.silenced = false;
    if (keyboard.reading) keyboard.lock();
    else if (this.station.printer.unfinished !== '') this.station.printer.newLine();
    if (this.question) this.question.ask();
    else if (this.state === 'ready') this.listener?.attention();
  }

  private silence(): void {
    this.keyboard.type();
    this.silenced = !this.keyboard.reading && !this.silenced;
    this.keyboard.dropOutput();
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
    this.station.queue.close();
    this.line.close();
  }

  private closed(): void {
    if (this.state === 'closed') return;
    this.close();
    this.state = 'closed';
    this.listener?.closed();
  }
}
