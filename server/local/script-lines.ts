// A script's lines, less those that an error has spoilt. After an error in a definition, the rest of it is not run.
import { LineState } from '../../libraries/formats/source/line-state.ts';
import type { Source, SourceLine } from '../../libraries/formats/source/reader.ts';
import { Refusal } from '../../libraries/formats/source/refusal.ts';

export class ScriptLines {
  private state = new LineState();
  private isSkipping = false;

  constructor(private readonly source: Source) {}

  /** Whether the file ended in a definition that was being passed over. */
  get endedSkipping(): boolean {
    return this.isSkipping && this.state.defining;
  }

  /** `isOpen` is whether the interpreter is in a definition or a quotation, which it knows best. */
  next(isOpen: boolean): SourceLine | Refusal | undefined {
    while (this.isSkipping && (this.state.defining || this.state.quoting)) if (!this.take()) return undefined;
    this.isSkipping = false;
    if (!isOpen) this.state = new LineState();
    return this.take();
  }

  /** Passes over what is left of the definition or quotation that the last line was in. */
  skipRest(): void {
    this.isSkipping = true;
  }

  private take(): SourceLine | Refusal | undefined {
    let line: SourceLine | Refusal | undefined;
    try {
      line = this.source.next();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      line = error;
    }
    if (line) this.state.take(line.text);
    return line;
  }
}
