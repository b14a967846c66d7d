// A terminal's state between one line and the next: its kind, settings, history and output.
import type { Code } from './codes/code.ts';
import { ParityOrUtf8Code } from './codes/parity.ts';
import { History } from './editors/history.ts';
import type { Line } from './interfaces/line.ts';
import type { TerminalSettings } from './interfaces/terminal.ts';
import { inAscii, type Kind, UTF8, WITHOUT_CURSOR } from './kinds/kinds.ts';
import { OutputQueue } from './output/output-queue.ts';
import { Printer } from './output/printer.ts';

const DEFAULT_SETTINGS: TerminalSettings = {
  mode: 'KEYWORD',
  tabs: 0,
  speed: 0,
  multicsErase: false,
  characters: undefined,
};

export class TerminalState {
  /** The kind that the user chose, and the kind that it acts as now: in the monitor, that may be plain ASCII. */
  chosenKind: Kind = UTF8;
  kind: Kind = UTF8;
  /** The code in which input is read. Output takes up a new code when the queue gets that far. */
  code: Code = new ParityOrUtf8Code();
  history = new History();
  readonly settings = { ...DEFAULT_SETTINGS };
  readonly queue: OutputQueue;
  readonly printer: Printer;

  constructor(
    readonly line: Line,
    drained: () => void,
  ) {
    this.queue = new OutputQueue(line, drained);
    this.printer = new Printer(this.queue, this);
  }

  get echoes(): boolean {
    return this.line.echoes && !this.kind.wiring;
  }

  get hasCursor(): boolean {
    return (
      this.echoes && this.kind.display === 'screen' && !WITHOUT_CURSOR.test(this.line.terminalType ?? '')
    );
  }

  changeKind(kind: Kind): void {
    this.printer.leaveKind();
    this.chosenKind = kind;
    this.kind = kind.isPaired && this.settings.characters === 'ASCII' ? inAscii(kind) : kind;
    this.code = this.kind.newCode(this.code instanceof ParityOrUtf8Code && this.code.hasParity);
    this.queue.changeCode(this.code);
    this.line.showKind?.(kind.designator);
  }

  configure(settings: Partial<TerminalSettings>): void {
    const wasAscii = this.settings.characters === 'ASCII';
    Object.assign(this.settings, settings);
    if (this.kind.isPaired && wasAscii !== (this.settings.characters === 'ASCII'))
      this.changeKind(this.chosenKind);
    this.queue.pace(this.settings.speed);
  }

  /**
   * Resets the history and settings. After )OFF HOLD, the next user must not be able to recall the last one's
   * lines.
   */
  forgetUser(): void {
    this.history = new History();
    this.configure(DEFAULT_SETTINGS);
  }
}
