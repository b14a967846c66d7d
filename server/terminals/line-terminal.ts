// A terminal at the far end of a line. It joins the keyboard and the printer to a session.
import { withoutControls } from '../../interpreter/characters/codes.ts';
import { BEFORE_KEY, BEFORE_SIGN_ON_KEY } from './editors/secrets.ts';
import { columnAfter } from './glyphs/widths.ts';
import { EndOfInput, GRACE_MS } from './input/end-of-input.ts';
import { partedAtUrgentKeys } from './input/urgent-keys.ts';
import type { Line } from './interfaces/line.ts';
import type { KeyboardRequest, Terminal, TerminalListener, TerminalSettings } from './interfaces/terminal.ts';
import { Keyboard } from './keyboard.ts';
import { type Answer, Question } from './kind-prompt.ts';
import { blot, keyChart, keyHint } from './kinds/charts.ts';
import { type Kind, kindNamed } from './kinds/kinds.ts';
import { foldMessage } from './output/folding.ts';
import { Station } from './terminal-state.ts';

/** A client with this much output unread gets no more messages: their senders cannot be paused. */
const MESSAGE_BACKLOG = 256 * 1024;

const OUT_OF_TIME = `INPUT ENDED AND A LINE RAN OVER ${GRACE_MS / 1000} SECONDS: STOPPED, AND THE REST DISCARDED`;
const UNFINISHED = 'INPUT ENDED WITHOUT A RETURN: THE LAST LINE IS DISCARDED';

/** `⍞` has no prompt and `⎕` has its own. The program goes on afterwards, so it keeps its colours. */
const isForProgram = ({ prompt }: KeyboardRequest): boolean => prompt === '' || prompt.startsWith('⎕');

export class LineTerminal implements Terminal {
  private readonly station: Station;
  private readonly keyboard: Keyboard;
  private readonly end: EndOfInput;
  private listener: TerminalListener | undefined;
  private state: 'opening' | 'ready' | 'closing' | 'closed' = 'opening';
  private question: Question | undefined;
  /** A sign-on that was given at `terminal..` */
  private signOn: string | undefined;
  /** Ctrl-O: output is thrown away until the keyboard next unlocks. */
  private silenced = false;

  constructor(private readonly line: Line) {
    this.station = new Station(line, () => this.drained());
    this.keyboard = new Keyboard(this.station, {
      entered: (entry) => (this.question ?? this.listener)?.entered(entry),
      attention: () => this.attention(),
      complete: (prefix) =>
        this.state === 'ready' && this.listener ? this.listener.complete(prefix) : Promise.resolve([]),
      starved: () => this.end.reached && this.finish(),
    });
    this.end = new EndOfInput(line, this.keyboard.typeAhead, () => {
      this.announce(OUT_OF_TIME);
      this.close();
    });
    line.listen({
      received: (bytes) => this.received(bytes),
      attention: () => this.interrupt(),
      abortOutput: () => this.silence(true),
      areYouThere: () => this.congested || this.announce('[YES]'),
      chose: (designator) => this.chose(designator),
      unblocked: () => this.station.queue.flushSoon(),
      ended: () => this.live && (this.end.reach() || this.finish()),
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
    const widthOf = (character: string): number => columnAfter(this.station.printer.spell(character));
    const lines = message.trimEnd().split('\n').map(withoutControls);
    this.keyboard.interject(
      `${lines.flatMap((line) => foldMessage(line, this.width, widthOf)).join('\n')}\n`,
    );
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
    this.end.lineEnded();
    if (!isForProgram(request)) this.station.printer.resetModes();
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
    this.end.keysCame();
    for (const part of partedAtUrgentKeys(bytes)) {
      if (!this.live) return;
      if (part === 'attention') this.interrupt();
      else if (part === 'silence') this.silence(!this.silenced);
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

  private silence(on: boolean): void {
    this.keyboard.type();
    this.silenced = on && !this.keyboard.reading;
    this.keyboard.dropOutput();
  }

  private drained(): void {
    if (!this.live || this.congested) return;
    this.keyboard.typeSoon();
    if (this.state === 'ready') this.listener?.drained();
  }

  /** No more keys will come. A half-typed line is not run, since a hang-up may have cut it short. */
  private finish(): void {
    const unfinished = this.keyboard.reading?.editor.isEmpty === false;
    this.keyboard.lock();
    if (unfinished) this.announce(UNFINISHED);
    this.close();
  }

  close(): void {
    if (!this.live) return;
    this.state = 'closing';
    this.end.stop();
    this.keyboard.lock();
    this.keyboard.dropTypeAhead();
    this.station.printer.resetModes();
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
