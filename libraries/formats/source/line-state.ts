// Whether the next line of a file is inside a definition or a quotation.
import { closingDel, hasOpenQuote, isCommand, opensDefinition } from '../../../interpreter/syntax/lines.ts';
import { normalise } from '../../../interpreter/syntax/normalise.ts';

export class LineState {
  defining = false;
  /** The lines so far of a statement whose quotation is still open. */
  private unfinished = '';

  get quoting(): boolean {
    return this.unfinished !== '';
  }

  take(text: string): void {
    if (!this.unfinished && isCommand(text)) return;
    const line = this.unfinished ? this.unfinished + normalise(`'${text}`).slice(1) : normalise(text);
    this.unfinished = hasOpenQuote(line) ? line : '';
    if (this.unfinished) return;
    if (this.defining) this.defining = closingDel(line) < 0;
    else if (opensDefinition(line)) this.defining = closingDel(line.trimStart().slice(1)) < 0;
  }
}
