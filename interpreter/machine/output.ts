// The machine's printing: to the terminal, to )OUTPUT, to a caller by ⌶APL, or into a string.
import { AS_GLYPHS, AS_MNEMONICS, AS_PAIRED, type Spelling } from '../characters/spellings.ts';
import { Printer } from '../display/printer.ts';
import { fail } from '../errors/errors.ts';
import type { Value } from '../values/array.ts';
import type { Machine } from './machine.ts';
import { DISPLAY_STOPPED } from './unwinding.ts';

const LINES_AT_ONCE = 100;

export class Output {
  readonly terminal = new Printer(
    (text) => this.emit(text),
    0,
    () => this.spelling(),
  );
  /** The printer in use: the terminal's, except during a `capture`. */
  printer = this.terminal;
  private displaying = false;

  constructor(private readonly machine: Machine) {}

  show(values: readonly Value[], bare = false): void {
    this.display(() => this.printer.show(values, this.machine.settings, bare));
  }

  /** Prints a report that may be long, so that ATTN can stop it. */
  list(lines: readonly string[]): void {
    this.display(() => {
      for (let at = 0; at < lines.length; at += LINES_AT_ONCE) {
        this.printer.line(lines.slice(at, at + LINES_AT_ONCE).join('\n'));
      }
    });
  }

  /** Like `list`, but the lines fold at the page's width. */
  listFolded(lines: readonly string[]): void {
    this.display(() => this.printer.foldedLines(lines, this.machine.settings));
  }

  /** Runs `print` as a display. One ATTN stops it, and the line then goes on to its end. */
  private display(print: () => void): void {
    this.displaying = true;
    try {
      print();
    } catch (error) {
      this.printer.column = 0;
      if (error !== DISPLAY_STOPPED) throw error;
    } finally {
      this.displaying = false;
    }
  }

  /** Gives what the action would have printed, without the last new line. */
  capture(action: () => void): string {
    const { printer } = this;
    let text = '';
    this.printer = new Printer((piece) => {
      this.machine.memory.charge(4 * piece.length);
      text += piece;
    });
    try {
      action();
    } finally {
      this.printer = printer;
    }
    return text.trimEnd();
  }

  /** Ends a `capture` early, so that its action prints as usual: nobody will be left to take the text. */
  stopCapturing(): void {
    this.printer = this.terminal;
  }

  private spelling(): Spelling {
    const { machine } = this;
    if (machine.callerAsTerminal) return AS_GLYPHS;
    if (!machine.vocabulary.files.outputHasAplCharacters(machine)) return AS_MNEMONICS[machine.settings.mode];
    return machine.host.terminal.isPaired && !machine.files.output ? AS_PAIRED : AS_GLYPHS;
  }

  private emit(text: string): void {
    if (this.displaying) {
      this.machine.deferredSignal = this.machine.takeSignal();
      if (this.machine.deferredSignal === 'interrupt') fail('ATTENTION');
      if (this.machine.deferredSignal === 'attention') throw DISPLAY_STOPPED;
    }
    const { callerAsTerminal } = this.machine;
    if (callerAsTerminal) {
      callerAsTerminal.output += text;
      if (this.displaying && this.machine.memory.available === 0) fail('WS_FULL');
    } else if (!this.machine.vocabulary.files.redirectOutput(text, this.machine))
      this.machine.host.print(text);
  }
}
