// A terminal at the far end of a line. It joins the keyboard and the printer to a session.
import { withoutControls } from '../../interpreter/characters/codes.ts';
import { BEFORE_KEY, BEFORE_SIGN_ON_KEY } from './editors/secrets.ts';
import { columnAfter } from './glyphs/widths.ts';
import { EndOfInput, GRACE_MS } from './input/end-of-input.ts';
import { splitAtUrgentKeys } from './input/urgent-keys.ts';
import type { Line } from './interfaces/line.ts';
import type { KeyboardRequest, Terminal, TerminalListener, TerminalSettings } from './interfaces/terminal.ts';
import { Keyboard } from './keyboard.ts';
import { type KindAnswer, KindPrompt } from './kind-prompt.ts';
import { blot, keyChart, keyHint } from './kinds/charts.ts';
import { type Kind, kindNamed } from './kinds/kinds.ts';
import { foldMessage } from './output/folding.ts';
import { TerminalState } from './terminal-state.ts';

/** A client with this much output unread gets no more messages: their senders cannot be paused. */
const MESSAGE_BACKLOG = 256 * 1024;

const OUT_OF_TIME = `INPUT ENDED AND A LINE RAN OVER ${GRACE_MS / 1000} SECONDS: STOPPED, AND THE REST DISCARDED`;
const UNFINISHED = 'INPUT ENDED WITHOUT A RETURN: THE LAST LINE IS DISCARDED';

/** Whether this is input for `⍞`, which has no prompt, or for `⎕`. The program goes on, so it keeps its colours. */
const isForProgram = ({ prompt }: KeyboardRequest): boolean => prompt === '' || prompt.startsWith('⎕');

export class LineTerminal implements Terminal {
  private readonly state: TerminalState;
  private readonly keyboard: Keyboard;
  private readonly endOfInput: EndOfInput;
  private listener: TerminalListener | undefined;
  private phase: 'opening' | 'ready' | 'closing' | 'closed' = 'opening';
  private kindPrompt: KindPrompt | undefined;
  /** A sign-on that was given at `terminal..` */
  private signOn: string | undefined;
  /** Ctrl-O: output is thrown away until the keyboard next unlocks. */
  private silenced = false;

  constructor(private readonly line: Line) {
    this.state = new TerminalState(line, () => this.drained());
    this.keyboard = new Keyboard(this.state, {
      entered: (entry) => (this.kindPrompt ?? this.listener)?.entered(entry),
      attention: () => this.attention(),
      complete: (prefix) =>
        this.phase === 'ready' && this.listener ? this.listener.complete(prefix) : Promise.resolve([]),
      outOfInput: () => this.endOfInput.reached && this.finish(),
    });
    this.endOfInput = new EndOfInput(line, this.keyboard.typeAhead, () => {
      this.announce(OUT_OF_TIME);
      this.close();
    });
    line.listen({
      received: (bytes) => this.received(bytes),
      attention: () => this.interrupt(),
      abortOutput: () => this.silence(true),
      areYouThere: () => this.congested || this.announce('[YES]'),
      chose: (designator) => this.chose(designator),
      unblocked: () => this.state.queue.flushSoon(),
      ended: () => this.isLive && (this.endOfInput.reach() || this.finish()),
      closed: () => this.closed(),
    });
  }

  get address(): string {
    return this.line.address;
  }

  get kind(): Kind {
    return this.state.kind;
  }

  get width(): number | undefined {
    return this.line.width;
  }

  get congested(): boolean {
    return this.state.queue.congested;
  }

  private get isLive(): boolean {
    return this.phase !== 'closing' && this.phase !== 'closed';
  }

  open(listener: TerminalListener, banner: string, designator?: string): void {
    this.listener = listener;
    if (this.phase === 'closed') queueMicrotask(() => listener.closed());
    if (!this.isLive) return;
    const kind = kindNamed(designator ?? '');
    if (kind) this.state.changeKind(kind);
    this.print(banner === '' || banner.endsWith('\n') ? banner : `${banner}\n`);
    if (kind) queueMicrotask(() => this.isLive && this.settle({ kind }));
    else this.kindPrompt = new KindPrompt(this.state, this.keyboard, (answer) => this.settle(answer));
  }

  private settle({ kind, signOn }: KindAnswer): void {
    this.keyboard.lock();
    if (this.kindPrompt) this.state.changeKind(kind);
    this.print(keyHint(kind));
    [this.phase, this.kindPrompt, this.signOn] = ['ready', undefined, signOn];
    this.listener?.ready();
  }

  print(text: string): void {
    if (this.silenced || !this.isLive) return;
    if (this.keyboard.reader && text.endsWith('\n')) return this.keyboard.interject(text);
    this.state.printer.print(text);
  }

  announce(message: string): void {
    if (!this.isLive || this.state.queue.length > MESSAGE_BACKLOG) return;
    const widthOf = (character: string): number => columnAfter(this.state.printer.spell(character));
    const lines = message.trimEnd().split('\n').map(withoutControls);
    this.keyboard.interject(
      `${lines.flatMap((line) => foldMessage(line, this.width, widthOf)).join('\n')}\n`,
    );
  }

  read(request: KeyboardRequest): void {
    this.unlock(request, BEFORE_KEY);
  }

  readSignOn(request: KeyboardRequest): void {
    this.state.forgetUser();
    this.unlock(request, BEFORE_SIGN_ON_KEY);
  }

  private unlock(request: KeyboardRequest, beforeSecret: RegExp): void {
    if (!this.isLive) return;
    const { signOn } = this;
    [this.signOn, this.silenced] = [undefined, false];
    this.endOfInput.lineEnded();
    if (!isForProgram(request)) this.state.printer.resetModes();
    if (signOn === undefined) this.keyboard.unlock(request, beforeSecret);
    else queueMicrotask(() => this.isLive && this.listener?.entered({ kind: 'line', text: signOn }));
  }

  cancelRead(): void {
    this.keyboard.lock();
  }

  configure(settings: Partial<TerminalSettings>): void {
    this.state.configure(settings);
  }

  changeKind(designator: string): boolean {
    const kind = kindNamed(designator);
    if (kind) this.state.changeKind(kind);
    if (kind && this.line.echoes) this.print(keyHint(kind));
    return kind !== undefined;
  }

  private chose(designator: string): void {
    const kind = kindNamed(designator);
    if (kind && this.kindPrompt) return this.settle({ kind });
    if (!kind || this.phase !== 'ready' || this.congested) return;
    const { reader } = this.keyboard;
    this.keyboard.lock();
    this.changeKind(designator);
    if (reader) this.unlock(reader.request, reader.beforeSecret);
  }

  printKeys(): void {
    this.print(keyChart(this.kind, this.width));
  }

  printBlot(length: number): void {
    this.print(blot(this.kind, length));
  }

  private received(bytes: Uint8Array): void {
    this.endOfInput.noteInput();
    for (const part of splitAtUrgentKeys(bytes, this.state.code.hasParity)) {
      if (!this.isLive) return;
      if (part === 'attention') this.interrupt();
      else if (part === 'silence') this.silence(!this.silenced);
      else {
        this.keyboard.receive(part);
        (this.kindPrompt ?? this.keyboard).typeSoon();
      }
    }
  }

  /** ATTN from the line. Waiting keys are typed first, since they decide whether it is a correction. */
  private interrupt(): void {
    this.keyboard.type();
    this.attention();
  }

  private attention(): void {
    const { keyboard } = this;
    if (!this.isLive || (!this.congested && keyboard.reader?.editor.attention())) return;
    keyboard.dropTypeAhead();
    this.state.printer.dropQueued();
    this.silenced = false;
    if (keyboard.reader) keyboard.lock();
    else if (this.state.printer.unfinished !== '') this.state.printer.newLine();
    if (this.kindPrompt) this.kindPrompt.ask();
    else if (this.phase === 'ready') this.listener?.attention();
  }

  private silence(on: boolean): void {
    this.keyboard.type();
    this.silenced = on && !this.keyboard.reader;
    this.keyboard.dropOutput();
  }

  private drained(): void {
    if (!this.isLive || this.congested) return;
    this.keyboard.typeSoon();
    if (this.phase === 'ready') this.listener?.drained();
  }

  /** Closes once no more keys will come. A half-typed line is not run, since a hang-up may have cut it short. */
  private finish(): void {
    const unfinished = this.keyboard.reader?.editor.isEmpty === false;
    this.keyboard.lock();
    if (unfinished) this.announce(UNFINISHED);
    this.close();
  }

  close(): void {
    if (!this.isLive) return;
    this.phase = 'closing';
    this.endOfInput.stop();
    this.keyboard.lock();
    this.keyboard.dropTypeAhead();
    this.state.printer.resetModes();
    this.state.queue.close();
    this.line.close();
  }

  private closed(): void {
    if (this.phase === 'closed') return;
    this.close();
    this.phase = 'closed';
    this.listener?.closed();
  }
}
